import { useEffect, useReducer } from 'react';
import { useHistory } from '../context/use-history.js';
import { indexOf, type EntryIndex } from '../entries/entry-index.js';
import { useSetting } from '../settings/use-setting.js';
import { filterSetting, type Filter } from './filter.js';
import { Rows } from './rows.js';

const rowsByIndex = new WeakMap<EntryIndex, Rows>();

function rowsOf(index: EntryIndex, filter: Filter): Rows {
  let rows = rowsByIndex.get(index);
  if (!rows) rowsByIndex.set(index, (rows = new Rows(index)));
  rows.update(filter);
  return rows;
}

/** The filtered rows. The object is changed in place, so do not memoise on it. */
export function useRows(): Rows {
  const [filter] = useSetting(filterSetting);
  const rows = rowsOf(indexOf(useHistory()), filter);
  const [, searchOn] = useReducer((slices: number) => slices + 1, 0);
  useEffect(() => {
    if (!rows.searching) return undefined;
    const timer = setTimeout(searchOn);
    return () => clearTimeout(timer);
  });
  return rows;
}
