import { defineAction, ref, snapshot, type DataAction } from 'dataflow-kit';
import type { BoardStore } from './store.js';

const MOST_STEPS = 100;

/** Call it in an action, before a change that can be undone. */
export function checkpoint(store: BoardStore): void {
  store.past = ref([...store.past, snapshot(store.columns)].slice(-MOST_STEPS));
  store.future = ref([]);
}

function step(store: BoardStore, from: 'past' | 'future', to: 'past' | 'future'): void {
  const columns = store[from].at(-1);
  if (!columns) return;
  store[from] = ref(store[from].slice(0, -1));
  store[to] = ref([...store[to], snapshot(store.columns)]);
  store.columns = columns;
}

export const Undo = defineAction('Undo', ({ store }: DataAction<BoardStore>) =>
  step(store, 'past', 'future'),
);

export const Redo = defineAction('Redo', ({ store }: DataAction<BoardStore>) =>
  step(store, 'future', 'past'),
);
