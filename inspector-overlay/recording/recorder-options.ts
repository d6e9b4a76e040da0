import type { InsightThresholds } from './history/status.js';
import type { Path } from './values/path.js';

/**
 * Adds to what a bug report hides: a key name or a pattern for key names, a path from a store's
 * root (`'*'` matches any one segment), or a function that returns true for a secret.
 */
export type RedactRule = string | RegExp | Path | ((path: Path, value: unknown) => boolean);

export interface RecorderOptions {
  /** The most entries to keep. Default 10,000. */
  readonly maxActions?: number | undefined;
  /** About the most memory for entries and patches, the state itself aside. Default 128 MiB. */
  readonly maxBytes?: number | undefined;
  /** Types that get no entry. Their writes still count, so every state stays right. */
  readonly mute?: readonly (string | RegExp)[] | undefined;
  readonly redact?: RedactRule | readonly RedactRule[] | undefined;
  /** Thresholds to change, or false for no insights. */
  readonly insights?: Partial<InsightThresholds> | false | undefined;
  /** Written into bug reports. */
  readonly appVersion?: string | undefined;
}
