import { createEmitter, Stream } from '../actions/stream.js';
import { tick } from '../instrumentation/clock.js';
import type { Past } from '../instrumentation/events.js';
import { guarded, instrumentation, within } from '../instrumentation/instrumentation.js';
import { Action, isLifeCycleAction, MeowChannelClose, typeOf } from './action.js';
import { ComputedValues } from './computed.js';
import { closedError, Dispatcher, type Transition } from './dispatcher.js';
import { chainMiddleware, type Dispatch } from './middleware.js';
import { ReducerQueue } from './reducer-queue.js';
import type { StoreOptions } from './store-options.js';
import { StoreReporter } from './store-reporter.js';

/** By store, and by the `getState` that the store gives its middleware. */
const engines = /* @__PURE__ */ new WeakMap<object, unknown>();

export function engineOf<State>(owner: { getState(): State } | (() => State)): StoreEngine<State> {
  const engine = engines.get(owner);
  if (engine) return engine as StoreEngine<State>;
  throw new TypeError('This works only with a Store from dataflow-kit/channel.');
}

/** The stores, open or closed, whose past time travel is showing. */
export const storesInThePast = /* @__PURE__ */ new Set<object>();

/** The inside of a store, which its workers and its React bindings share and users never see. */
export class StoreEngine<State> {
  readonly reporter: StoreReporter;
  readonly computedValues = new ComputedValues<State>();
  /** What time travel shows in place of the state. Only the React bindings read it. */
  past: Past | undefined;
  /** Ticks of the instrumentation clock, by which travel tells stores with one key apart. */
  readonly span = { started: Infinity, closed: Infinity };
  readonly options: StoreOptions<State>;
  readonly #queue: ReducerQueue<State>;
  readonly #transitions = createEmitter<Transition<State>>();
  readonly #viewListeners = new Set<() => void>();
  readonly #lifetime = new AbortController();
  readonly #createdInStep = instrumentation.travelStep || undefined;
  #dispatcher: Dispatcher<State> | undefined;
  /** Defined until `start`. */
  #onStart: (() => void)[] | undefined = [];
  #closing: Promise<void> | undefined;
  #finished = false;

  constructor(owner: object, options: StoreOptions<State>) {
    this.options = options;
    this.#queue = new ReducerQueue(options.reducer, options.initialState);
    this.reporter = new StoreReporter(options.key.name, {
      getState: this.getState,
      setState: (state) => this.#replaceState(state as State),
      show: (past) => {
        this.past = past;
        if (past) storesInThePast.add(owner);
        else storesInThePast.delete(owner);
        this.#notifyViews();
      },
      replay: (action) => {
        if (this.signal.aborted) throw closedError(this.reporter.name, action);
        this.dispatch(action, this.dispatch).catch((error) => this.reportError(error, action));
      },
    });
    engines.set(owner, this).set(this.getState, this);
  }

  readonly getState = (): State => this.#queue.state;

  /** Calls `listener` when the state, or the past that is shown, may have changed. */
  readonly subscribeView = (listener: () => void): (() => void) => {
    this.#viewListeners.add(listener);
    return () => void this.#viewListeners.delete(listener);
  };

  /** Aborted as soon as `close` is called. */
  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  /** Whether React is rendering a step of time travel that did not create this store. */
  get isInTravelStep(): boolean {
    return instrumentation.renderingStep && instrumentation.travelStep !== this.#createdInStep;
  }

  /** Sets the middleware up and dispatches MeowChannelInit. */
  open(startNow: boolean): void {
    const dispatch: Dispatch = (action) => this.dispatch(action, dispatch);
    this.#dispatcher = new Dispatcher(
      this.#queue,
      this.reporter,
      (transition) => this.#publish(transition),
      (reduce) =>
        chainMiddleware(this.options.middleware ?? [], dispatch, this.getState, (action) =>
          action instanceof Action ? reduce(action) : Promise.reject(notAnAction('next', action)),
        ),
    );
    if (startNow) this.start();
    this.#dispatcher.open().catch((error) => this.reportError(error));
  }

  /** Until this call the store only reduces: it runs no worker, and tools do not know of it. */
  start(): void {
    const waiting = this.#onStart;
    if (!waiting || this.signal.aborted) return;
    this.#onStart = undefined;
    this.span.started = tick();
    this.reporter.list();
    for (const call of waiting) call();
  }

  onStart(call: () => void): void {
    this.#onStart?.push(call);
  }

  readonly dispatch = (action: Action, calledThrough: object): Promise<void> => {
    if (!(action instanceof Action)) return Promise.reject(notAnAction('dispatch', action));
    if (this.#isHeldBack(action, calledThrough)) {
      this.reporter.end(this.reporter.startDispatch(action, calledThrough), 'skipped');
      return Promise.resolve();
    }
    if (this.signal.aborted) return Promise.reject(closedError(this.reporter.name, action));
    if (!this.#dispatcher) {
      const advice = 'Dispatch when MeowChannelInit arrives instead.';
      return Promise.reject(new Error(`A middleware dispatched while being set up. ${advice}`));
    }
    if (isLifeCycleAction(action)) {
      const advice = 'Create a store, or call its close(), instead.';
      return Promise.reject(new Error(`Only a store dispatches ${typeOf(action)}. ${advice}`));
    }
    return this.#dispatcher.dispatch(action, calledThrough);
  };

  /** A store that this step of time travel has created is new, and needs its first requests. */
  #isHeldBack(action: Action, calledThrough: object): boolean {
    if (instrumentation.travelStep === this.#createdInStep) return false;
    return !!instrumentation.holdsBack?.(() => {
      if (this.signal.aborted) return;
      this.dispatch(action, calledThrough).catch((error) => this.reportError(error, action));
    });
  }

  close(): Promise<void> {
    if (this.#closing) return this.#closing;
    let resolve: (closed: Promise<void> | undefined) => void = () => {};
    // Set first, since an aborted worker may call `close` too.
    this.#closing = new Promise<void>((settle) => (resolve = settle)).catch((error) =>
      this.reportError(error),
    );
    this.#lifetime.abort();
    resolve(this.#dispatcher?.close());
    return this.#closing;
  }

  /** Calls `listener` for each transition, as part of the run that made it. */
  onTransition(
    listener: (transition: Transition<State>) => void,
    complete = (): void => {},
  ): () => void {
    if (this.#finished) {
      complete();
      return () => {};
    }
    const unsubscribe = this.#transitions.values.subscribe((transition) => {
      guarded(() => within(transition.run, () => listener(transition)));
      if (!(transition.action instanceof MeowChannelClose)) return;
      unsubscribe();
      complete();
    });
    return unsubscribe;
  }

  createStateStream(): Stream<State> {
    return new Stream((next, complete) => {
      const finished = this.#finished;
      const unsubscribe = this.onTransition(
        ({ state, previous }) => Object.is(state, previous) || next(state),
        finished ? undefined : complete,
      );
      guarded(() => next(this.getState()));
      if (finished) complete();
      return unsubscribe;
    });
  }

  /** For an error that has no caller to reject. */
  reportError(error: unknown, action?: unknown): void {
    const { onError, key } = this.options;
    const cause = action instanceof Action ? action : undefined;
    if (onError) return guarded(() => onError(error, cause));
    const where = `The store "${key.name}" had an error${cause ? ` after ${typeOf(cause)}` : ''}:`;
    console.error('%s', where, error);
  }

  #replaceState(state: State): void {
    const previous = this.getState();
    this.#queue.state = state;
    // Before any subscriber can dispatch, or its action would get the blame for this change.
    this.reporter.changed(state, undefined);
    this.#publish({ action: undefined, state, previous, run: undefined });
  }

  #publish(transition: Transition<State>): void {
    if (transition.action instanceof MeowChannelClose) {
      // Subscribed last, so that the workers of this transition are reported before the store goes.
      this.onTransition(() => this.reporter.unlist());
      this.#finished = true;
      this.span.closed = tick();
    }
    if (!Object.is(transition.state, transition.previous)) this.#notifyViews();
    this.#transitions.next(transition);
  }

  #notifyViews(): void {
    for (const listener of this.#viewListeners) guarded(listener);
  }
}

function notAnAction(caller: string, value: unknown): TypeError {
  const hint = typeof value === 'function' ? ` Did you mean new ${value.name}()?` : '';
  return new TypeError(`${caller} needs an instance of a class that extends Action.${hint}`);
}
