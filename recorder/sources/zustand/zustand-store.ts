/** A Zustand store: the hook that `create` returns, or the object from `createStore`. */
export interface ZustandStore<State = unknown> {
  getState(): State;
  setState(state: State, replace: true): unknown;
  subscribe(listener: (state: State, previous: State) => void): () => void;
}

interface Persisted {
  persist?: { getOptions(): { storage?: object }; setOptions(options: object): void };
}

/** Replaces the state without letting the `persist` middleware save it. */
export function setUnsaved(store: ZustandStore & Persisted, state: unknown): void {
  const storage = store.persist?.getOptions().storage;
  if (storage) store.persist?.setOptions({ storage: { setItem() {} } });
  try {
    store.setState(state, true);
  } finally {
    if (storage) store.persist?.setOptions({ storage });
  }
}
