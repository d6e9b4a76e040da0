import { tick } from '../instrumentation/clock.js';
import type { Run } from '../instrumentation/events.js';
import { guarded } from '../instrumentation/instrumentation.js';
import { probe } from '../instrumentation/probe.js';
import { refuse } from '../misuse.js';
import { NodeTag } from '../state/node-tag.js';
import { objectHandler } from '../state/object-handler.js';
import { catchUp } from '../state/originals.js';
import type { TrackedNode } from '../state/tracked-node.js';
import type { DataAction, DataChain } from './data-action.js';
import type { ActionOptions } from './define-action.js';
import { respondTo, startingIn, type Flow } from './flow.js';
import type { DataMiddleware } from './middleware.js';
import { batch } from './publishing.js';
import { createScheduler, type Job, type Scheduler } from './scheduler.js';
import type { DataActionStatus } from './status.js';

export interface ActionClass extends ActionOptions {
  new (...args: unknown[]): DataAction;
  readonly type: string;
}

type Ending = Exclude<DataActionStatus, 'idle' | 'loading'>;

function within(run: ActionRun, call: () => unknown): unknown {
  return probe ? probe.within(run, call) : call();
}

/** The life of one action. It is apart from the action, whose own fields are then all the user's. */
export class ActionRun implements Job {
  declare readonly action: DataAction;
  declare readonly actionClass: ActionClass;
  declare result: unknown;
  declare error: unknown;
  declare stackTrace: string | undefined;
  declare started: number;
  declare ownFlow: Flow | undefined;
  declare runArgs: unknown[] | undefined;
  /** The function given to `defineAction`. */
  declare definition: object | undefined;
  /** This run as tools know it. */
  declare reported: Run | undefined;
  declare readonly future: Promise<DataAction>;
  status: DataActionStatus = 'idle';
  ended = Infinity;
  #root: TrackedNode | undefined;
  #view: object | undefined;
  #scheduler: Scheduler | undefined;
  #controller: AbortController | undefined;
  #resolve: ((action: DataAction) => void) | undefined;
  readonly #admitters: DataMiddleware[] = [];
  readonly #followers: (() => DataAction)[] = [];

  constructor(action: DataAction) {
    this.action = action;
    this.actionClass = action.constructor as ActionClass;
    this.future = new Promise((resolve) => (this.#resolve = resolve));
  }

  /** This run's own way into the store's root. */
  get view(): object {
    if (process.env.NODE_ENV !== 'production' && !this.#root)
      refuse(`${this.actionClass.type} has no store until it starts. Call run() first.`);
    const root = this.#root as TrackedNode;
    return (this.#view ??= new NodeTag(
      new Proxy(root.content, probe?.trapsFor(this) ?? objectHandler),
      root,
    ));
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.status === 'cancelled') this.#controller.abort();
    return this.#controller.signal;
  }

  /** `liveArgs` are given when the constructor has already had the live form of each argument. */
  beginIn(flow: Flow, calledThrough?: object, liveArgs?: unknown[]): void {
    if (this.status !== 'idle') return;
    const { action, actionClass } = this;
    this.#root = flow.getRoot();
    this.#scheduler = flow.schedulers.get(actionClass) ?? createScheduler(actionClass);
    flow.schedulers.set(actionClass, this.#scheduler);
    if (!liveArgs) Object.assign(action, flow.toLive({ ...(action as object) }));
    this.runArgs = liveArgs ?? flow.toLive(this.runArgs);
    this.ownFlow = flow;
    this.started = tick();
    if (flow.releasing || probe?.start(this, calledThrough)) return this.cancel();
    this.status = 'loading';
    batch(() => {
      flow.transition(this);
      for (const middleware of flow.middlewares) {
        if (this.status !== 'loading') return;
        try {
          if (within(this, () => middleware.preDataAction?.(action)) === false)
            return this.cancel();
        } catch (error) {
          return this.#end('error', error);
        }
        if (this.status === 'loading') this.#admitters.push(middleware);
        else guarded(() => middleware.postDataAction?.(action));
      }
      if (this.status === 'loading') this.#scheduler?.add(this);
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
    if (this.status !== 'idle') return this.#end('cancelled', undefined, dropped);
    // Neither middleware nor listeners have heard of it.
    this.status = 'cancelled';
    this.#controller?.abort();
    this.#resolve?.(this.action);
  }

  addFollower(create: () => DataAction): void {
    const flow = this.ownFlow as Flow;
    if (this.status !== 'success') this.#followers.push(create);
    // After a reset, a follower would carry this run's data into the new store.
    else if (flow.root === this.#root) respondTo(this, () => startingIn(flow, create));
  }

  /** Runs the user's code and then `proceed`: at once if that code was synchronous. */
  #perform(call: () => unknown, proceed: (value: unknown) => void): void {
    const settle = (next: (value: unknown) => void) => (value: unknown) => {
      probe?.executing(this, false);
      if (this.status === 'loading') next(value);
    };
    const resolve = settle(proceed);
    const reject = settle((error) => this.#end('error', error));
    probe?.executing(this, true);
    batch(() => {
      try {
        const value = within(this, call) as PromiseLike<unknown> | undefined;
        within(this, catchUp);
        if (typeof value?.then === 'function') value.then(resolve, reject);
        else resolve(value);
      } catch (error) {
        reject(error);
      }
    });
  }

  #end(status: Ending, value: unknown, dropped?: boolean): void {
    if (this.status !== 'loading') return;
    const { action } = this;
    const asThisRun = (call: () => void) => guarded(() => within(this, call));
    this.status = status;
    // What answers this end may start the type again. A queue moves on only after all have heard.
    if (this.actionClass.concurrency === 'drop') this.#scheduler?.finishJob(this);
    batch(() => {
      asThisRun(() => {
        if (status === 'success') this.result = value;
        else if (status === 'cancelled') this.#controller?.abort();
        else {
          this.error = value;
          this.stackTrace = String((value as Error | undefined)?.stack ?? new Error().stack);
          action.onException(value, this.stackTrace);
        }
      });
      for (const middleware of this.#admitters)
        asThisRun(() => middleware.postDataAction?.(action));
      this.ended = tick();
      probe?.end(this, dropped);
      this.ownFlow?.transition(this, dropped);
      this.#resolve?.(action);
      if (status === 'success') for (const create of this.#followers) this.addFollower(create);
      this.#scheduler?.finishJob(this);
    });
  }
}
