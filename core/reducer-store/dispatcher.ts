import type { Run, RunOutcome } from '../instrumentation/events.js';
import { within } from '../instrumentation/instrumentation.js';
import { type Action, MeowChannelClose, MeowChannelInit, typeOf } from './action.js';
import type { Dispatch } from './middleware.js';
import type { ReducerQueue } from './reducer-queue.js';
import type { StoreReporter } from './store-reporter.js';

/** The reducer took an action, or the inspector replaced the state. */
export interface Transition<State> {
  readonly action: Action | undefined;
  readonly state: State;
  readonly previous: State;
  readonly run: Run | undefined;
}

/** One dispatch on its way. Its run ends at the reducer, so that its entry shows its own state. */
interface Passage {
  readonly action: Action;
  readonly run: Run | undefined;
  /** Set when it leaves the middleware for the reducer's queue. */
  reduced?: Promise<void>;
  ended?: true;
}

export function closedError(storeName: string, action: Action): Error {
  return new Error(
    `Cannot dispatch ${typeOf(action)}: the store "${storeName}" is closed. Create a new store.`,
  );
}

/**
 * Carries actions through the middleware to the reducer. Whatever the middleware delays or drops,
 * the reducer gets MeowChannelInit first and MeowChannelClose last, once each.
 */
export class Dispatcher<State> {
  readonly #queue: ReducerQueue<State>;
  readonly #reporter: StoreReporter;
  readonly #onTransition: (transition: Transition<State>) => void;
  readonly #chain: Dispatch;
  readonly #inMiddleware = new Set<Passage>();
  /** The innermost dispatch whose middleware is on the stack. */
  #entering: Passage | undefined;
  #init: Passage | undefined;
  #close: Passage | undefined;
  #onMiddlewareIdle: (() => void) | undefined;

  constructor(
    queue: ReducerQueue<State>,
    reporter: StoreReporter,
    onTransition: (transition: Transition<State>) => void,
    createChain: (reduce: Dispatch) => Dispatch,
  ) {
    this.#queue = queue;
    this.#reporter = reporter;
    this.#onTransition = onTransition;
    this.#chain = createChain((action) => this.#arrive(action));
  }

  open(): Promise<void> {
    this.#init = this.#begin(new MeowChannelInit());
    return this.#send(this.#init);
  }

  dispatch(action: Action, calledThrough: object): Promise<void> {
    return this.#send(this.#begin(action, calledThrough));
  }

  /** Lets the dispatches that were accepted before reach the reducer first. */
  close(): Promise<void> {
    return new Promise((resolve) => {
      this.#onMiddlewareIdle = () => {
        this.#onMiddlewareIdle = undefined;
        this.#close = this.#begin(new MeowChannelClose());
        resolve(this.#send(this.#close));
      };
      this.#checkIdle();
    });
  }

  #checkIdle(): void {
    if (this.#inMiddleware.size === 0) this.#onMiddlewareIdle?.();
  }

  #begin(action: Action, calledThrough?: object): Passage {
    return { action, run: this.#reporter.startDispatch(action, calledThrough) };
  }

  #send(passage: Passage): Promise<void> {
    const outer = this.#entering;
    this.#entering = passage;
    this.#inMiddleware.add(passage);
    const handled = within(passage.run, () => this.#chain(passage.action));
    this.#entering = outer;
    if (handled === passage.reduced) return handled;
    return handled.then(
      () => this.#afterMiddleware(passage, 'cancelled'),
      async (error: unknown) => {
        await this.#afterMiddleware(passage, 'error', error);
        throw error;
      },
    );
  }

  #afterMiddleware(passage: Passage, outcome: RunOutcome, error?: unknown): Promise<void> | void {
    if (passage.reduced) return passage.ended ? undefined : passage.reduced;
    if (passage === this.#init || passage === this.#close) return this.#enqueue(passage);
    this.#inMiddleware.delete(passage);
    this.#reporter.end(passage.run, outcome, error);
    this.#checkIdle();
  }

  /** The end of the middleware chain. */
  #arrive(action: Action): Promise<void> {
    const init = this.#init;
    const close = this.#close;
    if (init && action instanceof MeowChannelInit) return this.#enqueue(init, action);
    // Waiting for it instead would deadlock a middleware that awaits a dispatch before `next`.
    if (init && !init.reduced) this.#enqueue(init).catch(() => {});
    if (close && action instanceof MeowChannelClose) return this.#enqueue(close, action);
    if (close?.reduced) return Promise.reject(closedError(this.#reporter.name, action));
    return this.#enqueue(this.#passageOf(action) ?? this.#begin(action), action);
  }

  /** A middleware may hand on a copy. Any other action that it hands on is a dispatch of its own. */
  #passageOf(action: Action): Passage | undefined {
    const entering = this.#entering?.reduced ? undefined : this.#entering;
    if (entering?.action === action) return entering;
    for (const passage of this.#inMiddleware) if (passage.action === action) return passage;
    return entering?.action.constructor === action.constructor ? entering : undefined;
  }

  #enqueue(passage: Passage, action = passage.action): Promise<void> {
    if (passage.reduced) return passage.reduced;
    const { run } = passage;
    let resolve: () => void;
    let reject: (error: unknown) => void;
    passage.reduced = new Promise((...settle) => ([resolve, reject] = settle));
    this.#inMiddleware.delete(passage);
    this.#queue.add({
      action,
      succeed: (state, previous) => {
        passage.ended = true;
        if (!Object.is(state, previous)) this.#reporter.changed(state, run);
        this.#reporter.end(run, 'success');
        resolve();
        this.#onTransition({ action, state, previous, run });
      },
      fail: (error) => {
        passage.ended = true;
        this.#reporter.end(run, 'error', error);
        reject(error);
        // Watchers start and stop on these two, whatever the reducer made of them.
        if (passage !== this.#init && passage !== this.#close) return;
        const { state } = this.#queue;
        this.#onTransition({ action, state, previous: state, run });
      },
    });
    this.#checkIdle();
    return passage.reduced;
  }
}
