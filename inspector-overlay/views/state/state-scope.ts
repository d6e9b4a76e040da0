import { createContext, useContext } from 'react';
import type { Path } from '../../../recorder/values/path.js';
import type { References } from '../values/references.js';
import type { Editing } from './use-editing.js';
import type { Pins } from './use-pins.js';

/** What the trees of one store's state have in common. */
export interface StateScope {
  readonly state: unknown;
  readonly references: References;
  readonly pins: Pins;
  readonly editing: Editing;
  readonly askWhoChanged: (path: Path) => void;
  /** Highlights the elements that read a value. Undefined where there is no page. */
  readonly showReaders: ((path: Path) => void) | undefined;
  /** Leaves the search, and goes to a path in the tree of the whole state. */
  readonly reveal: (path: Path) => void;
}

export const StateContext = createContext<StateScope | undefined>(undefined);

export function useStateScope(): StateScope {
  const scope = useContext(StateContext);
  if (!scope) throw new Error('This view shows part of a state, so render it in the State tab.');
  return scope;
}
