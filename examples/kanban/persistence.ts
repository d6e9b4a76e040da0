import { DataFlow } from 'dataflow-kit';
import type { BoardStore, Column } from './store.js';

/** Change the number when the shape of a column changes. */
export const STORAGE_KEY = 'kanban.1';

export function readSaved(): Column[] | undefined {
  const text = localStorage.getItem(STORAGE_KEY);
  return text === null ? undefined : JSON.parse(text);
}

/** Returns the function that stops the saving. */
export function keepSaved(): () => void {
  return DataFlow.subscribe(
    (store: BoardStore) => store.columns,
    (columns) => localStorage.setItem(STORAGE_KEY, JSON.stringify(columns)),
  );
}
