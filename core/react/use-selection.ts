import { useMemo, useRef, useSyncExternalStore } from 'react';
import { snapshotNodes } from '../state/state-node.js';

const COMPARED_DEPTH = 3;

/** Compares the arrays and objects that a selector builds. Snapshots are compared by identity. */
function isSameSelection(before: unknown, after: unknown, depth: number): boolean {
  if (Object.is(before, after)) return true;
  if (!depth || !before || !after || snapshotNodes.get(Object(after))) return false;
  const prototype = Object.getPrototypeOf(after);
  if (prototype !== Object.prototype && prototype !== Array.prototype) return false;
  if (prototype !== Object.getPrototypeOf(before)) return false;
  const [old, fresh] = [before, after].map((value) => Object.entries(value)) as [Field[], Field[]];
  return (
    old.length === fresh.length &&
    old.every(([key, value], index) => {
      const field = fresh[index] as Field;
      return key === field[0] && isSameSelection(value, field[1], depth - 1);
    })
  );
}

type Field = [key: string, value: unknown];

/**
 * A part of an external store's immutable state. The selector runs once for each state, so one
 * that returns a fresh value cannot loop. `subscribe` and `read` must be stable.
 */
export function useSelection<State, Selected>(
  subscribe: (onChange: () => void) => () => void,
  read: () => State,
  selector: ((state: State) => Selected) | undefined,
): Selected {
  const latest = useRef<Selected>(undefined);
  const select = useMemo(() => {
    if (!selector) return read as () => never;
    let cache: [state: State, selected: Selected] | undefined;
    return () => {
      const state = read();
      if (!cache || !Object.is(cache[0], state)) {
        const selected = selector(state);
        if (!isSameSelection(latest.current, selected, COMPARED_DEPTH)) latest.current = selected;
        cache = [state, latest.current as Selected];
      }
      return cache[1];
    };
  }, [read, selector]);
  return useSyncExternalStore(subscribe, select, select);
}
