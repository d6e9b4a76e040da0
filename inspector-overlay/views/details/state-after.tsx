import { useCallback, useState } from 'react';
import type { Entry } from '../../../recorder/history/entry.js';
import { conceal } from '../context/conceal.js';
import { useConnection } from '../context/inspector-context.js';
import { Notice } from '../controls/notice.js';
import { useSlicedList } from '../values/use-sliced-list.js';
import { createTopRowsStore, HeldValueTree } from '../values/value-tree.js';

/** The state of a run's store just after the run ended. The app stays where it is. */
export function StateAfter({ entry }: { entry: Entry }) {
  const [openRows] = useState(createTopRowsStore);
  return <RebuiltState key={entry.id} entry={entry} openRows={openRows} />;
}

function RebuiltState(props: { entry: Entry; openRows: ReturnType<typeof createTopRowsStore> }) {
  const { store, end = Infinity } = props.entry;
  const { history } = useConnection();
  const rebuild = useCallback(
    function* () {
      yield conceal({ value: yield* history.stateInSlices(store, end) });
    },
    [history, store, end],
  );
  const { items, error } = useSlicedList(rebuild, 1);
  if (error !== undefined)
    return <Notice tone="danger">This state cannot be shown. {error}</Notice>;
  if (!items[0]) return <p className="list-end muted">Rebuilding the state…</p>;
  return <HeldValueTree holder={items[0]} label="State after" openRows={props.openRows} />;
}
