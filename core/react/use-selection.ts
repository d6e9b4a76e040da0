import { useMemo, useRef, useSyncExternalStore } from 'react';
import { isSameSelection } from './same-selection.js';

/**
 * A part of an external store's immutable state. The selector runs once for each state, so one
 * that returns a fresh value cannot loop. `subscribe` and `read` must be stable. A component that
 * hydrates after the store has changed first renders `serverState`, to match the server's HTML.
 */
export function useSelection<State, Selected>(
  subscribe: (onChange: () => void) => () => void,
  read: () => State,
  selector: ((state: State) => Selected) | undefined,
  serverState?: State,
): Selected {
  const latest = useRef<Selected>(undefined);
  const select = useMemo(() => {
    let cache: [state: State, selected: Selected] | undefined;
    return (state = read()) => {
      if (!selector) return state as never;
      if (!cache || !Object.is(cache[0], state)) {
        const selected = selector(state);
        if (!isSameSelection(latest.current, selected)) latest.current = selected;
        cache = [state, latest.current as Selected];
      }
      return cache[1];
    };
  }, [read, selector]);
  return useSyncExternalStore(subscribe, select, () => select(serverState));
}
