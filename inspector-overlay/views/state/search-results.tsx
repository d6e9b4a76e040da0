import { useCallback, useMemo, useState } from 'react';
import { formatNumber } from '../../../recorder/values/format-count.js';
import { ListEnd } from '../values/list-end.js';
import { createTreeStore } from '../values/tree-store.js';
import { useSlicedList } from '../values/use-sliced-list.js';
import { rowsAtPaths } from './path-rows.js';
import { searchState } from './search-state.js';
import { useStateScope } from './state-scope.js';
import { StateTree } from './state-tree.js';

const PAGE_SIZE = 200;

export function SearchResults({ query }: { query: string }) {
  const { state, editing } = useStateScope();
  const [tree] = useState(() => createTreeStore());
  const list = useSlicedList(
    useCallback(() => searchState(state, query), [state, query]),
    PAGE_SIZE,
  );
  // Results that arrive during an edit must not move the row that is being edited.
  const [paths, setPaths] = useState(list.items);
  if (paths !== list.items && !editing.draft) setPaths(list.items);
  const roots = useMemo(() => rowsAtPaths(state, paths), [state, paths]);
  const count = `${formatNumber(paths.length)} ${paths.length === 1 ? 'match' : 'matches'}`;
  return (
    <>
      <p className="state-heading" role="status">
        {list.phase === 'more' && `The first ${count}`}
        {list.phase === 'done' && (paths.length > 0 ? count : 'No matches')}
        {list.phase === 'working' && 'Searching…'}
      </p>
      {paths.length > 0 && <StateTree label="Search results" roots={roots} tree={tree} />}
      {list.phase !== 'working' && (
        <ListEnd
          list={list}
          working=""
          empty="No key or value contains this text. Try a shorter one, or another store."
          more="Show more matches"
        />
      )}
    </>
  );
}
