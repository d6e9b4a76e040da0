import { useMemo } from 'react';
import type { Entry } from '../../../recorder/history/entry.js';
import { conceal } from '../context/conceal.js';
import { useConnection } from '../context/inspector-context.js';
import { HeldValueTree } from '../values/value-tree.js';

/** The state of a run's store just after the run ended. The app stays where it is. */
export function StateAfter({ entry: { store, end = Infinity } }: { entry: Entry }) {
  const { history } = useConnection();
  const holder = useMemo(
    () => conceal({ value: history.stateAt(store, end) }),
    [history, store, end],
  );
  return <HeldValueTree holder={holder} label="State after" />;
}
