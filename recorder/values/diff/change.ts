import type { Path } from '../path.js';
import type { TextPart } from './text-diff.js';

/** One difference between two values. A path is the one afterwards; for a removal, before. */
export type Change = { readonly path: Path } & (
  | { readonly kind: 'added'; readonly after: unknown }
  | { readonly kind: 'removed'; readonly before: unknown }
  | {
      readonly kind: 'changed';
      readonly before: unknown;
      readonly after: unknown;
      /** For long strings: what changed inside them. */
      readonly text: readonly TextPart[] | undefined;
    }
  | { readonly kind: 'moved'; readonly from: number; readonly after: unknown }
  /** The same object is also at `first`, where its changes are listed. */
  | { readonly kind: 'shared'; readonly first: Path }
);
