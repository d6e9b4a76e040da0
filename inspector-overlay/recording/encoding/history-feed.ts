import type { FeedPiece } from './encoded-history.js';

/** Encodes a history for one reader, a few milliseconds at a time. */
export interface HistoryFeed {
  /** The next piece, as plain JSON data; undefined while the reader has everything. */
  next(): FeedPiece | undefined;
  /** An open feed holds back trimming while it is behind, so close it when the reader has gone. */
  close(): void;
}
