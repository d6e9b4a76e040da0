export type Reducer = (state: unknown, action: unknown) => unknown;

/** The part of Redux's types that is used here. The package does not depend on Redux. */
export interface ReduxStore {
  getState: () => unknown;
  dispatch: (action: unknown, ...rest: unknown[]) => unknown;
  subscribe: (listener: () => void) => () => void;
  replaceReducer: (reducer: Reducer) => void;
}

export type CreateStore = (reducer: Reducer, ...rest: unknown[]) => ReduxStore;

export type Enhancer = (next: CreateStore) => CreateStore;
