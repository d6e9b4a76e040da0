import type { Action } from './action.js';
import type { Middleware } from './middleware.js';
import type { Reducer } from './reducers.js';
import type { StateKey } from './state-key.js';

/** What `new Store` takes. */
export interface StoreOptions<State> {
  readonly key: StateKey<State>;
  readonly initialState: NoInfer<State>;
  readonly reducer: Reducer<NoInfer<State>>;
  /** The first is outermost. */
  readonly middleware?: readonly Middleware<NoInfer<State>>[] | undefined;
  /** Gets the errors that have no caller to reject, such as a worker's. By default they are logged. */
  readonly onError?: ((error: unknown, action: Action | undefined) => void) | undefined;
}
