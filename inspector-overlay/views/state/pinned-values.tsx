import { useMemo, useState } from 'react';
import { createTreeStore } from '../values/tree-store.js';
import { rowsAtPaths } from './path-rows.js';
import { useStateScope } from './state-scope.js';
import { StateTree } from './state-tree.js';

export function PinnedValues() {
  const { state, pins } = useStateScope();
  const [tree] = useState(() => createTreeStore());
  const roots = useMemo(() => rowsAtPaths(state, pins.paths), [state, pins.paths]);
  if (roots.count === 0) return null;
  return (
    <div className="value-box state-pins">
      <p className="state-heading">Pinned</p>
      <StateTree label="Pinned" roots={roots} tree={tree} />
    </div>
  );
}
