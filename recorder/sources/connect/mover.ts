import type { Moment } from '../../history/entry.js';
import type { PlainAction } from '../devtools-options.js';

export interface Move {
  /** What the store holds now. */
  readonly actual: unknown;
  readonly live: unknown;
  /** `live` itself on the way back. */
  readonly wanted: unknown;
  /** Where in the history `wanted` comes from, if it does. */
  readonly moment?: Moment | undefined;
  /** A restore or an edit, as opposed to a step of travel. */
  readonly lasting: boolean;
}

export interface Moved {
  /** What the store holds afterwards. */
  readonly state: unknown;
  /** Why it holds the live state and not the wanted one. Ends a sentence after "because". */
  readonly refused?: string | undefined;
}

/** How the stores of one library are made to hold another state. */
export interface Mover {
  /** What to record of a state that was sent. Without this it is copied, as it may yet change. */
  keep?(sent: unknown, actual: unknown, inPast: boolean): unknown;
  /** Moves it all the way, or else to its live state. It never holds a mixture. */
  move(move: Move): Moved;
  /** Hears of each action that is recorded, with the moment before it. */
  heard?(action: PlainAction, moment: Moment, inPast: boolean): void;
  /** False if the library reports a write too late for anyone to know what made it. */
  readonly reportsAtOnce: boolean;
}

export const DOES_NOT_LISTEN = 'its library takes no state from Redux DevTools';

/** For keys that a merge would add, and that no merge could then remove. */
export const cannotRemove = (keys: readonly string[]) =>
  `its library could not remove ${keys.join(', ')}, which only one of the two states has`;
