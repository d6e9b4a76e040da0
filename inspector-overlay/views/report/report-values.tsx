import { useMemo, useState } from 'react';
import { IconButton, LinkButton } from '../controls/button.js';
import { References } from '../values/references.js';
import { rootsFrom, type TreeNode } from '../values/tree-node.js';
import { createTreeStore } from '../values/tree-store.js';
import { Tree } from '../values/tree.js';
import { useDecide } from './decide.js';
import type { Preview } from './make-report.js';
import { canRemove, entryLabel, otherRoots, pointedAt, STORE, storeRoots } from './report-roots.js';

/** Every value that a report holds, for its sender to remove any. */
export function ReportValues({ preview, onClose }: { preview: Preview; onClose: () => void }) {
  const { history } = preview;
  const { entries } = history;
  const decide = useDecide();
  const [tree] = useState(() =>
    createTreeStore(history.status.stores.slice(0, 1).map(({ name }) => [STORE + name])),
  );
  // The slider's stops are the start, the end of each entry, and now.
  const last = entries.length + 1;
  const [stop, setStop] = useState(last);
  const entry = entries[stop - 1];
  const moment = stop === 0 ? history.horizon : (entry?.end ?? history.now);
  const when = entry ? `after ${entryLabel(entry)}` : stop === 0 ? 'at the start' : 'at the end';

  const others = useMemo(() => otherRoots(preview), [preview]);
  const { roots, references } = useMemo(
    () => ({
      roots: rootsFrom([...storeRoots(preview, moment), ...others]),
      references: new References(undefined),
    }),
    [preview, moment, others],
  );

  function remove(node: TreeNode) {
    decide(({ pointed }) => ({ pointed: [...pointed, pointedAt(node, preview, moment)] }));
  }

  return (
    <section className="fill" aria-label="Remove a value">
      <div className="toolbar report-moment">
        <input
          type="range"
          aria-label="State shown"
          aria-valuetext={when}
          max={last}
          value={stop}
          onChange={(event) => setStop(event.target.valueAsNumber)}
        />
        <span className="truncate muted">State {when}</span>
        <IconButton icon="close" label="Close the values" onClick={onClose} />
      </div>
      <Tree
        label="Values in the report"
        roots={roots}
        store={tree}
        references={references}
        renderActions={(node) =>
          canRemove(node) && (
            <LinkButton title="Remove it from the whole report" onClick={() => remove(node)}>
              Remove
            </LinkButton>
          )
        }
      />
    </section>
  );
}
