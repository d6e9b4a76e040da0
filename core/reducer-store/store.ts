import type { Stream } from '../actions/stream.js';
import type { Computed } from './computed.js';
import { expectFunction, expectFunctions } from './expect-function.js';
import type { Dispatch } from './middleware.js';
import { expectStateKey, type StateKey } from './state-key.js';
import { StoreEngine } from './store-engine.js';
import type { StoreOptions } from './store-options.js';

let unstarted: Pick<StoreEngine<unknown>, 'start' | 'close'>[] | undefined;

/**
 * React may throw a render away and never say so. Stores that are made inside `create` therefore
 * wait to be started: by the caller once it has mounted, or by a dispatch from elsewhere.
 */
export function withoutStarting<Result>(create: () => Result) {
  const outer = unstarted;
  const made = (unstarted = [] as NonNullable<typeof unstarted>);
  try {
    return { result: create(), made };
  } finally {
    unstarted = outer;
  }
}

/** An immutable state that changes only by the reducer, one action at a time. */
export class Store<State> {
  readonly key: StateKey<State>;
  /** The current state, then each change. It ends when the store has closed. */
  readonly channel: Stream<State>;
  readonly #engine: StoreEngine<State>;

  constructor(options: StoreOptions<State>) {
    expectStateKey('A Store', options?.key);
    const { key, reducer, middleware = [], onError } = options;
    expectFunction(`The reducer of the store "${key.name}"`, reducer);
    expectFunctions(`The middleware of the store "${key.name}"`, middleware);
    if (onError !== undefined) expectFunction(`onError of the store "${key.name}"`, onError);
    this.key = key;
    this.#engine = new StoreEngine(this, options);
    this.channel = this.#engine.createStateStream();
    unstarted?.push(this.#engine);
    this.#engine.open(!unstarted);
  }

  /** Resolves once the reducer has taken the action, and rejects with the reducer's error. */
  readonly dispatch: Dispatch = (action) => {
    if (!unstarted && !this.#engine.isInTravelStep) this.#engine.start();
    return this.#engine.dispatch(action, this.dispatch);
  };

  /** The live state, also while the inspector shows the past. */
  readonly getState = (): State => this.#engine.getState();

  /** Evaluates `value` at most once for each state. */
  getComputed<Value>(value: Computed<State, Value>): Value {
    return this.#engine.computedValues.read(value, this.getState());
  }

  get isClosed(): boolean {
    return this.#engine.signal.aborted;
  }

  /** Aborts the workers at once. Resolves when the reducer has taken MeowChannelClose. */
  close(): Promise<void> {
    return this.#engine.close();
  }
}
