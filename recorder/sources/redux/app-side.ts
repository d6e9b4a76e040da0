import { guarded } from '../../../core/tooling.js';
import type { Origin } from '../action-runs.js';
import { isFields, type Fields } from '../../values/fields.js';
import type { PlainAction } from '../devtools-options.js';
import type { Shown } from '../source.js';
import type { ReduxStore } from './redux-store.js';
import { SkippedThunks } from './skipped-thunks.js';

interface Observer {
  isRenderingTravel(): boolean;
  skipped(action: PlainAction, calledThrough: object): void;
  listenersChanged(count: number): void;
}

/** One call of the app's `dispatch`, while it is on the stack. */
interface Call {
  readonly through: object;
  /** Until its first request starts. */
  thunk: unknown;
  /** The id of the request that the thunk returned, which shows that it is that request. */
  requestId?: unknown;
}

/**
 * The side of a Redux store that the app holds, outside all middleware. Only here does `getState`
 * give the past, so middleware and thunks go on with the live state while the app renders another.
 *
 * Our `compose` hands over that outer store. A bare enhancer never sees it being made, and meets
 * it as `this` when the app first calls `getState` or `subscribe`, as React Redux's Provider does.
 */
export class AppSide {
  /** What our enhancer returns. It is the app's store until one further out is known. */
  readonly enhanced: ReduxStore;
  #outermost: ReduxStore;
  #composed = false;
  readonly #observer: Observer;
  readonly #known = new WeakSet<object>();
  readonly #listeners = new Set<() => void>();
  readonly #skippedThunks = new SkippedThunks();
  #past: Shown | undefined;
  #call: Call | undefined;

  constructor(store: ReduxStore, observer: Observer) {
    this.#observer = observer;
    const isAppStore = () => this.#outermost === this.enhanced;
    const meet = (caller: unknown) => this.#meet(caller);
    const read = () => (this.#past && isAppStore() ? this.#past.state : store.getState());
    const subscribe = (listener: () => void) => this.#subscribe(store, listener);
    const gated = this.#gate(store.dispatch);
    this.#outermost = this.enhanced = {
      ...store,
      getState(this: unknown) {
        return meet(this) ? (this as ReduxStore).getState() : read();
      },
      subscribe(this: unknown, listener) {
        meet(this);
        return subscribe(listener);
      },
      dispatch: (action, ...rest) =>
        (isAppStore() && !this.#composed ? gated : store.dispatch)(action, ...rest),
    };
    this.#known.add(this.enhanced);
  }

  /** Says that `adopt` will be called, so that stores in between are not taken for the app's. */
  expectOuterStore(): void {
    this.#composed = true;
  }

  adopt(store: ReduxStore): ReduxStore {
    const { getState, dispatch } = store;
    this.#known.add(store);
    this.#outermost = store;
    store.getState = () => (this.#past ? this.#past.state : getState.call(store));
    store.dispatch = this.#gate(dispatch.bind(store));
    return store;
  }

  show(past: Shown | undefined): void {
    if (!past && !this.#past) return;
    this.#past = past;
    for (const listener of Array.from(this.#listeners)) guarded(listener);
    if (!past) this.#resumeThunks();
  }

  /** For the inspector's own dispatches. */
  dispatch(action: unknown): void {
    if (!isFields(action) || typeof action.type !== 'string') {
      throw new Error('A Redux action is an object with a type, such as { "type": "added" }.');
    }
    this.#outermost.dispatch(action);
  }

  /** Where an action that has come through the middleware started. */
  originOf(action: PlainAction): Origin {
    const call = this.#call;
    const { requestId } = Object(action.meta) as Fields;
    if (!call?.thunk || !requestId) return { calledThrough: call?.through };
    const { thunk } = call;
    call.thunk = undefined;
    const replayThunk = (): void => {
      if (call.requestId === requestId) return void this.#outermost.dispatch(thunk);
      throw new Error('Another thunk started this one, so it cannot be sent again by itself.');
    };
    return { calledThrough: call.through, replayThunk };
  }

  #meet(caller: unknown): boolean {
    const store = caller as Partial<ReduxStore> | undefined;
    if (this.#composed || this.#call || !store?.subscribe || !store.dispatch) return false;
    if (this.#known.has(store) || !Object.isExtensible(store)) return false;
    this.adopt(store as ReduxStore);
    return true;
  }

  #subscribe(store: ReduxStore, listener: () => void): () => void {
    const unsubscribe = store.subscribe(listener);
    const tell = () => listener();
    this.#listeners.add(tell);
    this.#observer.listenersChanged(this.#listeners.size);
    return () => {
      unsubscribe();
      this.#listeners.delete(tell);
      this.#observer.listenersChanged(this.#listeners.size);
    };
  }

  #gate(dispatch: ReduxStore['dispatch']): ReduxStore['dispatch'] {
    const gated: ReduxStore['dispatch'] = (action, ...rest) => {
      if (this.#observer.isRenderingTravel() && !isForMiddleware(action))
        return this.#skip(action, gated);
      const outer = this.#call;
      const call: Call = { through: gated, thunk: typeof action === 'function' && action };
      this.#call = call;
      try {
        const result = dispatch(action, ...rest);
        if (result instanceof Promise && 'requestId' in result) call.requestId = result.requestId;
        return result;
      } finally {
        this.#call = outer;
      }
    };
    return gated;
  }

  #skip(action: unknown, through: object): unknown {
    if (typeof action !== 'function') {
      this.#observer.skipped(Object(action) as PlainAction, through);
      return action;
    }
    this.#observer.skipped({ type: 'thunk' }, through);
    const standIn = this.#skippedThunks.hold(action);
    if (!this.#past) this.#resumeThunks();
    return standIn;
  }

  #resumeThunks(): void {
    this.#skippedThunks.resume(
      (thunk) => this.#outermost.dispatch(thunk),
      () => !this.#past,
    );
  }
}

/**
 * Redux Toolkit's calls to its middleware, which reach no reducer and whose caller needs the answer:
 * a listener's unsubscribe function, or what some versions of RTK Query's hooks read as they render.
 */
function isForMiddleware(action: unknown): boolean {
  const pattern = /^(listener|dynamic)Middleware\/|\/internal_getRTKQSubscriptions$/;
  return isFields(action) && pattern.test(String(action.type));
}
