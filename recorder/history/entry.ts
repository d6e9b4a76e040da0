import type { Path } from '../values/path.js';

/** A point in a history. Every start, end and patch advances it by one, across all stores. */
export type Moment = number;

export type EntryStatus = 'loading' | 'success' | 'error' | 'cancelled' | 'skipped';

/** `write` holds writes that belong to no known run; `edit` and `restore` come from the inspector. */
export type EntryKind = 'action' | 'dispatch' | 'worker' | 'reset' | 'write' | 'edit' | 'restore';

/** The user's event that led to a run. */
export interface Trigger {
  /** Such as `click`. */
  readonly event: string;
  /** Such as `button "Add"`. */
  readonly target: string;
}

export interface RecordedRequest {
  readonly method: string;
  readonly url: string;
  /** Undefined while it waits, and if it got no answer. */
  readonly status: number | undefined;
  /** Milliseconds; undefined while it waits. */
  readonly duration: number | undefined;
}

/** The renders of one kind of component that a run's writes caused. */
export interface RecordedRender {
  readonly component: string;
  readonly count: number;
  /** The first paths that it read from the store. Empty if it only rendered with its parent. */
  readonly paths: readonly Path[];
}

/** The record of one run. */
export interface RecordedEntry {
  /** Grows in the order of starting. */
  readonly id: number;
  /** The store's name, which is unique in a history. */
  readonly store: string;
  readonly type: string;
  /** As it was at the start: the fields of a class action, the arguments of a defined one. */
  readonly payload: unknown;
  readonly status: EntryStatus;
  /** Milliseconds since 1970. */
  readonly startedAt: number;
  /** Milliseconds; undefined while it runs. */
  readonly duration: number | undefined;
  readonly error: unknown;
  readonly parentId: number | undefined;
  /** Undefined where it is not known. A run that another run started has that one's. */
  readonly trigger?: Trigger | undefined;
  /** The requests that are certain to be this run's. Undefined if there are none. */
  readonly requests?: readonly RecordedRequest[] | undefined;
  /** The components that its writes are certain to have made render. Undefined if there are none. */
  readonly renders?: readonly RecordedRender[] | undefined;
}

/** The fields of an entry that hold the app's own values, which are encoded and redacted. */
export const VALUE_FIELDS = ['args', 'payload', 'key', 'result', 'meta', 'error'] as const;

/** One of several actions that make up a run, such as `users/load/pending`. */
export interface RunAction {
  readonly type: string;
  /** The moment just after it. */
  readonly moment: Moment;
}

/** An entry with all that the inspector knows of it. Immutable: a change replaces the object. */
export interface Entry extends Omit<RecordedEntry, 'requests'> {
  readonly kind: EntryKind;
  /** For an action whose type tells its runs apart by a key. */
  readonly key: unknown;
  readonly result: unknown;
  /** For an async thunk: the `meta` of its latest action, without the argument. */
  readonly meta: unknown;
  readonly start: Moment;
  /** Undefined while it runs. */
  readonly end: Moment | undefined;
  /** The positional arguments at the start, which a retry can take in edited form. */
  readonly args: readonly unknown[] | undefined;
  /** The names of those parameters, where the source code shows them. */
  readonly argumentNames: readonly string[] | undefined;
  /** Stack text, caller first, not yet source-mapped. Most runs of a burst have none. */
  readonly callSite: string | undefined;
  readonly retryable: boolean;
  readonly cancellable: boolean;
  /** The entry that this one retries or replays. */
  readonly retryOf: number | undefined;
  /** For a `write` entry: the runs that were in flight and may have made it. */
  readonly candidates: readonly number[] | undefined;
  /** For an async thunk: the actions that it has dispatched so far. */
  readonly actions: readonly RunAction[] | undefined;
  /** It wrote after it had ended. */
  readonly wroteLate: boolean;
  /** It wrote only to items that had left the store. */
  readonly missedState: boolean;
}
