import { createStore } from 'zustand/vanilla';
import type { InspectedStore, Past, Run } from '../instrumentation/events.js';
import {
  addStore,
  emit,
  guarded,
  instrumentation,
  within,
} from '../instrumentation/instrumentation.js';
import { swapDeep } from '../state/snapshot.js';
import { snapshotNodes } from '../state/state-node.js';
import { expose, liveNodes, type TrackedNode } from '../state/tracked-node.js';
import type { TrackedState } from '../state/tracked-state.js';
import type { ActionClass, ActionRun } from './action-run.js';
import type { DataAction } from './data-action.js';
import type { DataMiddleware } from './middleware.js';
import { batch, requestPublish } from './publishing.js';
import { Scheduler } from './scheduler.js';
import type { DataActionStatus } from './status.js';
import { createEmitter } from './stream.js';

/** One transition of an action. */
export interface ActionEvent<Action extends DataAction = DataAction> {
  readonly action: Action;
  readonly status: DataActionStatus;
}

/** Only the newest link is the flow's, so events live as long as a component has yet to read them. */
export interface EventLink {
  event?: ActionEvent;
  next?: EventLink;
}

/** What components render. The snapshot is made when one of them reads it. */
interface View {
  readonly past: Past | undefined;
}

/** The workings of a flow, for the package's own use. Users hold a `DataFlow`. */
export class Flow implements InspectedStore {
  readonly kind = 'action';
  name = '';
  /** Stays after `dispose`, for the components that are still mounted. */
  state: TrackedState | undefined;
  disposed = false;
  /** Its runs are being cancelled for a reset or a dispose, so no new one may start. */
  releasing = false;
  middlewares: readonly DataMiddleware[] = [];
  readonly view = createStore<View>(() => ({ past: undefined }));
  readonly emitter = createEmitter<ActionEvent>();
  readonly running = new Set<ActionRun>();
  /** For each class, the ended run that started last and the one that ended last. */
  readonly ended = new Map<ActionClass, [newest: ActionRun, latest: ActionRun]>();
  newestLink: EventLink = {};
  /** The run whose transition is being told. What starts now is its child. */
  cause: Run | undefined;
  readonly #schedulers = new WeakMap<ActionClass, Scheduler>();
  #unlist: (() => void) | undefined;
  readonly #publish = (): void => within(undefined, () => this.view.setState({}));

  /** Throws unless the flow can be used. */
  getRoot(): TrackedNode {
    if (this.state && !this.disposed) return this.state.root;
    throw new Error(
      this.disposed
        ? 'This DataFlow was disposed. Call reset(store) to use it again.'
        : 'DataFlow has no store yet. Call DataFlow.init(new AppStore()) first.',
    );
  }

  getState(): object | undefined {
    return this.state?.snapshot();
  }

  show(past: Past | undefined): void {
    this.view.setState({ past });
  }

  reset(store: object, middlewares: readonly DataMiddleware[] = [], name?: string): void {
    const node = liveNodes.get(Object(store));
    const state = node?.owner as TrackedState | undefined;
    if (!state || state.root !== node || (state.onWrite && state !== this.state)) {
      throw new TypeError(
        'A flow needs a store of its own: a new instance of a DataStore subclass.',
      );
    }
    batch(() => {
      this.#release();
      this.state = state;
      this.disposed = false;
      this.middlewares = [...middlewares];
      this.ended.clear();
      state.onWrite = (written, change) => {
        if (instrumentation.listeners.size) {
          emit({
            kind: 'write',
            store: this,
            node: written,
            change,
            writer: instrumentation.current,
          });
        }
        requestPublish(
          this.#publish,
          !this.running.size || Boolean(Reflect.get(globalThis, 'event')),
        );
      };
      if (this.#unlist) {
        const parent = instrumentation.current;
        const run: Run = { store: this, kind: 'reset', type: 'reset', payload: undefined, parent };
        emit({ kind: 'start', run });
        emit({ kind: 'state', store: this, state: this.getState(), writer: run });
        emit({ kind: 'end', run, outcome: 'success' });
      } else {
        this.name = name ?? store.constructor.name;
        this.#unlist = addStore(this);
      }
      requestPublish(this.#publish, true);
    });
  }

  dispose(): void {
    batch(() => this.#release());
    this.disposed = true;
    this.middlewares = [];
    this.emitter.complete();
    this.#unlist?.();
    this.#unlist = undefined;
  }

  /** Newest first, so that the end of one run does not start the one queued behind it. */
  #release(): void {
    this.releasing = true;
    for (const run of [...this.running].reverse()) run.cancel();
    this.releasing = false;
    if (this.state) this.state.onWrite = undefined;
  }

  schedulerFor(type: ActionClass): Scheduler {
    if (!this.#schedulers.has(type)) this.#schedulers.set(type, new Scheduler(type));
    return this.#schedulers.get(type) as Scheduler;
  }

  /** Puts the live item in place of each item that came from a snapshot of this store. */
  toLive<Value>(value: Value): Value {
    return swapDeep(value, (inner) => {
      const node = this.view.getState().past?.nodeOf(inner) ?? snapshotNodes.get(inner);
      return (node as TrackedNode | undefined)?.owner === this.state ? expose(node) : undefined;
    });
  }

  /** Calls app code that answers a run. Its writes are not the run's, but what it starts is. */
  respondTo(run: Run | undefined, call: () => void): void {
    const outer = this.cause;
    this.cause = run;
    guarded(() => within(undefined, call));
    this.cause = outer;
  }

  transition(run: ActionRun, dropped?: boolean): void {
    const { action, actionClass, status } = run;
    if (status === 'loading') this.running.add(run);
    else if (this.running.delete(run) && !dropped) {
      const newest = this.ended.get(actionClass)?.[0] ?? run;
      this.ended.set(actionClass, [newest.started > run.started ? newest : run, run]);
    }
    const event = Object.freeze({ action, status });
    this.newestLink = this.newestLink.next = { event };
    requestPublish(this.#publish, true);
    this.respondTo(run, () => this.emitter.emit(event));
  }
}

export const defaultFlow = /* @__PURE__ */ new Flow();
let chosenFlow: Flow | undefined;

export function flowToStartIn(): Flow {
  return chosenFlow ?? defaultFlow;
}

/** Keeps an action in `flow` even if `create` starts it with `Type.run()`. */
export function startingIn(flow: Flow, create: () => DataAction): DataAction {
  const outer = chosenFlow;
  chosenFlow = flow;
  try {
    return create();
  } finally {
    chosenFlow = outer;
  }
}
