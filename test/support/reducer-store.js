import { Action, stateKey, Store, typedReducer, workerMiddleware } from 'dataflow-kit/channel';
import { onTestFinished } from 'vitest';

export const List = stateKey('list');

export class Append extends Action {
  constructor(item) {
    super();
    this.item = item;
  }
}

/** An action that the reducer ignores, for workers to answer. */
export class Ask extends Action {
  constructor(query) {
    super();
    this.query = query;
  }
}

export const appendReducer = typedReducer(Append, ({ item }, items) => [...items, item]);

export const selectAsks = (actions) => actions.filter((action) => action instanceof Ask);

/** A store of a list, closed when the test ends. */
export function createListStore({ watchers, middleware = [], ...options } = {}) {
  const store = new Store({
    key: List,
    initialState: [],
    reducer: appendReducer,
    middleware: watchers ? [workerMiddleware(watchers), ...middleware] : middleware,
    ...options,
  });
  onTestFinished(() => void store.close());
  return store;
}

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** Resolves after every promise callback that is pending now. */
export function settle() {
  return new Promise((resolve) => setTimeout(resolve));
}

/** A worker that appends its action's query once the test calls `resolve` on that run. */
export function manualWorker() {
  const runs = [];
  const work = async (context, { query }) => {
    const run = { query, context, ...deferred() };
    runs.push(run);
    await run.promise;
    await context.put(new Append(query));
  };
  return { work, runs, started: () => runs.map((run) => run.query) };
}
