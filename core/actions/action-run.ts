import type { InspectedStore, Run } from '../instrumentation/events.js';
import { emit, guarded, instrumentation, within } from '../instrumentation/instrumentation.js';
import { createTag } from '../state/tag.js';
import type { TrackedNode } from '../state/tracked-node.js';
import type { DataAction, DataChain } from './data-action.js';
import type { ActionOptions } from './define-action.js';
import { startingIn, type Flow } from './flow.js';
import type { DataMiddleware } from './middleware.js';
import { batch, isRendering } from './publishing.js';
import { createRootView } from './root-view.js';
import type { Job, Scheduler } from './scheduler.js';
import type { DataActionStatus } from './status.js';

export interface ActionClass extends ActionOptions {
  new (...args: unknown[]): DataAction;
  readonly type: string;
}

type Ending = Exclude<DataActionStatus, 'idle' | 'loading'>;

/** The run behind each action. */
export const runs = /* @__PURE__ */ createTag<ActionRun>();

/** The life of one action. It is apart from the action, whose own fields are then all the user's. */
export class ActionRun implements Run, Job {
  readonly kind = 'action';
  readonly action: DataAction;
  readonly actionClass: ActionClass;
  readonly type: string;
  status: DataActionStatus = 'idle';
  result: unknown;
  error: unknown;
  stackTrace: string | undefined;
  started = 0;
  ended = Infinity;
  flow: Flow | undefined;
  args: unknown[] | undefined;
  /** The function given to `defineAction`. */
  definition: object | undefined;
  parent: Run | undefined;
  calledThrough: object | undefined;
  readonly #base: DataAction;
  #root: TrackedNode | undefined;
  #view: object | undefined;
  #scheduler: Scheduler | undefined;
  #controller: AbortController | undefined;
  #future: Promise<DataAction> | undefined;
  #resolve: ((action: DataAction) => void) | undefined;
  #admitters: DataMiddleware[] = [];
  #followers: (() => DataAction)[] = [];
  /** Its code has started and has not yet returned, thrown or settled. */
  #executing = false;

  /** `base` is the prototype of all actions, by which an overridden method can be told. */
  constructor(action: DataAction, base: DataAction) {
    this.#base = base;
    const actionClass = action.constructor as ActionClass;
    this.action = action;
    this.actionClass = actionClass;
    this.type = Object.hasOwn(actionClass, 'type') ? actionClass.type : actionClass.name;
    runs.set(action, this);
  }

  get store(): InspectedStore {
    return this.flow as Flow;
  }

  get payload(): unknown {
    const fields = { ...(this.action as object) };
    return this.definition || !Object.keys(fields).length ? this.args : fields;
  }

  get signature(): Run['signature'] {
    return { of: this.definition ?? this.actionClass, skip: this.definition ? 1 : 0 };
  }

  get debounced(): boolean {
    return Boolean(this.actionClass.debounce);
  }

  get retry(): Run['retry'] {
    const { action, actionClass, args, flow } = this;
    const custom = action.retry !== this.#base.retry;
    if (!custom && !(actionClass.retryable && args)) return undefined;
    return createRetry(flow as Flow, actionClass, args, custom ? action : undefined);
  }

  get view(): object {
    if (!this.#root)
      throw new Error(`${this.type} has no store until it starts. Call run() first.`);
    return (this.#view ??= createRootView(this.#root, this));
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.status === 'cancelled') this.#controller.abort();
    return this.#controller.signal;
  }

  get future(): Promise<DataAction> {
    return (this.#future ??= new Promise((resolve) => {
      if (this.status === 'idle' || this.status === 'loading') this.#resolve = resolve;
      else resolve(this.action);
    }));
  }

  /** `liveArgs` are given when the constructor has already had the live form of each argument. */
  begin(flow: Flow, calledThrough?: object, liveArgs?: unknown[]): void {
    if (this.status !== 'idle') return;
    const { action } = this;
    this.#root = flow.getRoot();
    const scheduler = flow.schedulerFor(this.actionClass);
    if (!liveArgs) Object.assign(action, flow.toLive({ ...(action as object) }));
    this.args = liveArgs ?? flow.toLive(this.args);
    if (flow.releasing) return this.#endUnseen();
    this.flow = flow;
    this.calledThrough = calledThrough;
    this.status = 'loading';
    this.started = ++instrumentation.clock;
    if (instrumentation.listeners.size) {
      this.parent = instrumentation.current ?? flow.cause;
      emit({ kind: 'start', run: this });
    }
    if (instrumentation.skipping || (isRendering() && flow.view.getState().past)) {
      emit({ kind: 'end', run: this, outcome: 'skipped' });
      return this.#endUnseen();
    }
    batch(() => {
      flow.transition(this);
      this.#attempt(() => {
        for (const middleware of flow.middlewares) {
          if (this.status !== 'loading') return;
          if (middleware.preDataAction?.(action) === false) return this.cancel();
          if (this.status === 'loading') this.#admitters.push(middleware);
          else guarded(() => middleware.postDataAction?.(action));
        }
      });
      if (this.status === 'loading') (this.#scheduler = scheduler).add(this);
    });
  }

  start(): void {
    const action = this.action as DataAction & Partial<DataChain<unknown>>;
    this.#perform(
      () => action.execute(),
      (result) => {
        const succeed = () => this.#end('success', result);
        if (result == null || !action.fork) succeed();
        else this.#perform(() => action.fork?.(result), succeed);
      },
    );
  }

  cancel(dropped?: boolean): void {
    if (this.status === 'idle') this.#endUnseen();
    else this.#end('cancelled', undefined, dropped);
  }

  follow(create: () => DataAction): void {
    if (this.status !== 'success') return void this.#followers.push(create);
    const flow = this.flow as Flow;
    // After a reset, a follower would carry this run's data into the new store.
    if (flow.state?.root !== this.#root) return;
    flow.respondTo(this, () => runs.get(startingIn(flow, create))?.begin(flow));
  }

  /** Ends a run that neither middleware nor listeners have heard of. */
  #endUnseen(): void {
    this.status = 'cancelled';
    this.#controller?.abort();
    this.#resolve?.(this.action);
  }

  #attempt(call: () => void): void {
    try {
      within(this, call);
    } catch (error) {
      this.#end('error', error);
    }
  }

  /** Runs the user's code and then `proceed`: at once if that code was synchronous. */
  #perform(call: () => unknown, proceed: (value: unknown) => void): void {
    const settle = (next: (value: unknown) => void) => (value: unknown) => {
      this.#executing = false;
      if (this.status === 'loading') next(value);
      else if (instrumentation.listeners.size) emit({ kind: 'settled', run: this });
    };
    const resolve = settle(proceed);
    const reject = settle((error) => this.#end('error', error));
    this.#executing = true;
    batch(() => {
      try {
        const value = within(this, call) as PromiseLike<unknown> | undefined;
        if (typeof value?.then === 'function') value.then(resolve, reject);
        else resolve(value);
      } catch (error) {
        reject(error);
      }
    });
  }

  #end(status: Ending, value: unknown, dropped = false): void {
    if (this.status !== 'loading') return;
    const { action } = this;
    const asThisRun = (call: () => void) => guarded(() => within(this, call));
    this.status = status;
    // What answers this end may start the type again. A queue moves on only after all have heard.
    if (this.actionClass.concurrency === 'drop') this.#scheduler?.finish(this);
    batch(() => {
      if (status === 'success') this.result = value;
      else if (status === 'cancelled') asThisRun(() => this.#controller?.abort());
      else {
        this.error = value;
        asThisRun(() => action.onException(value, (this.stackTrace = stackOf(value))));
      }
      for (const middleware of this.#admitters)
        asThisRun(() => middleware.postDataAction?.(action));
      this.ended = ++instrumentation.clock;
      if (instrumentation.listeners.size) {
        const { result, error } = this;
        const lingers = this.#executing;
        emit({ kind: 'end', run: this, outcome: status, result, error, lingers, dropped });
      }
      // A chain of runs, each started by the one before, must not keep them all alive.
      this.parent = undefined;
      this.flow?.transition(this, dropped);
      this.#resolve?.(action);
      if (status === 'success') for (const create of this.#followers) this.follow(create);
      this.#scheduler?.finish(this);
    });
  }
}

function stackOf(error: unknown): string {
  return String((error as Error | undefined)?.stack ?? new Error('A non-Error was thrown').stack);
}

/** Outside the class, so that the history keeps the arguments alive and not the whole run. */
function createRetry(flow: Flow, type: ActionClass, args?: unknown[], custom?: DataAction) {
  return (edited?: readonly unknown[]): void => {
    if (custom && !edited) return runs.get(startingIn(flow, () => custom.retry()))?.begin(flow);
    const liveArgs = flow.toLive([...(edited ?? args ?? [])]);
    runs.get(new type(...liveArgs))?.begin(flow, undefined, liveArgs);
  };
}
