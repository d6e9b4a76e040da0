import { createStore } from 'zustand/vanilla';
import type { Past } from '../instrumentation/events.js';
import { guarded } from '../instrumentation/instrumentation.js';
import { probe } from '../instrumentation/probe.js';
import { refuse } from '../misuse.js';
import { swapDeep } from '../state/snapshot.js';
import { NodeTag } from '../state/node-tag.js';
import { expose, liveNodeOf, nodeOf, type TrackedNode } from '../state/tracked-node.js';
import type { ActionClass, ActionRun } from './action-run.js';
import { runOf, type DataAction } from './data-action.js';
import type { DataMiddleware } from './middleware.js';
import { batch, requestPublish } from './publishing.js';
import type { Scheduler } from './scheduler.js';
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

/** Calls app code that answers a run, and whose failure must stop nobody else. */
export function respondTo(run: ActionRun | undefined, call: () => void): void {
  if (probe) probe.respond(run, () => guarded(call));
  else guarded(call);
}

/** The workings of a flow, for the package's own use. Users hold a `DataFlow`. */
export class Flow {
  declare name: string | undefined;
  /** Stays after `dispose`, for the components that are still mounted. */
  declare root: TrackedNode | undefined;
  /** Its runs are being cancelled for a reset or a dispose, so no new one may start. */
  declare releasing: boolean | undefined;
  disposed = false;
  middlewares: readonly DataMiddleware[] = [];
  /** What components subscribe to. */
  readonly view = createStore<{ readonly past?: Past | undefined }>(() => ({}));
  readonly emitter = createEmitter<ActionEvent>();
  readonly activeRuns = new Set<ActionRun>();
  /** For each class, the ended run that started last and the one that ended last. */
  readonly endedRuns = new Map<ActionClass, [newest: ActionRun, latest: ActionRun]>();
  readonly schedulers = new WeakMap<ActionClass, Scheduler>();
  link: EventLink = {};

  readonly tellComponents = (): void => respondTo(undefined, () => this.view.setState({}));

  /** Throws unless the flow can be used. */
  readonly getRoot = (): TrackedNode => {
    if (this.root && !this.disposed) return this.root;
    refuse(
      process.env.NODE_ENV === 'production'
        ? 'Call DataFlow.init(store) first.'
        : this.disposed
          ? 'This DataFlow was disposed. Call reset(store) to use it again.'
          : 'DataFlow has no store yet. Call DataFlow.init(new AppStore()) first.',
    );
  };

  /** What components render: the past, or else the live snapshot, which is made only now. */
  readonly shownState = (): unknown =>
    (probe && this.view.getState().past?.state) ?? this.root?.owner.snapshot(this.root);

  reset(store: object, middlewares: readonly DataMiddleware[] = []): void {
    if (process.env.NODE_ENV !== 'production') {
      const node = liveNodeOf(Object(store));
      if (!node || node.owner.root !== node || (node.owner.onWrite && node !== this.root))
        refuse('A flow needs a store of its own: a new instance of a DataStore subclass.');
    }
    const root = nodeOf(store);
    batch(() => {
      this.#release();
      this.root = root;
      this.disposed = false;
      this.middlewares = [...middlewares];
      this.endedRuns.clear();
      root.owner.onWrite = (node, change) => {
        probe?.wrote(this, node, change);
        requestPublish(
          this.tellComponents,
          !this.activeRuns.size || (globalThis as { event?: unknown }).event,
        );
      };
      probe?.reset(this);
      requestPublish(this.tellComponents);
    });
  }

  dispose(): void {
    batch(() => this.#release());
    this.disposed = true;
    this.emitter.complete();
    probe?.dispose(this);
  }

  /** Newest first, so that the end of one run does not start the one queued behind it. */
  #release(): void {
    this.releasing = true;
    for (const run of [...this.activeRuns].reverse()) run.cancel();
    this.releasing = false;
    if (this.root) this.root.owner.onWrite = undefined;
  }

  /** Puts the live item in place of each item that came from a snapshot of this store. */
  toLive<Value>(value: Value): Value {
    return swapDeep(value, (inner) => {
      const node = probe?.nodeOfPast(inner) ?? NodeTag.nodeOf(inner);
      return (node as TrackedNode | undefined)?.owner === this.root?.owner
        ? expose(node)
        : undefined;
    });
  }

  transition(run: ActionRun, dropped?: boolean): void {
    const { action, actionClass, status } = run;
    if (status === 'loading') this.activeRuns.add(run);
    else if (this.activeRuns.delete(run) && !dropped) {
      const newest = this.endedRuns.get(actionClass)?.[0] ?? run;
      this.endedRuns.set(actionClass, [newest.started > run.started ? newest : run, run]);
    }
    const event = Object.freeze({ action, status });
    this.link = this.link.next = { event };
    requestPublish(this.tellComponents);
    respondTo(run, () => this.emitter.next(event));
  }
}

export const defaultFlow = /* @__PURE__ */ new Flow();

/** The flow in which `Type.run()` starts an action. */
export let startingFlow = defaultFlow;

/** Starts the action that `create` returns in `flow`, even if `create` starts it itself. */
export function startingIn(flow: Flow, create: () => DataAction): void {
  const outer = startingFlow;
  startingFlow = flow;
  let action: DataAction;
  try {
    action = create();
  } finally {
    startingFlow = outer;
  }
  runOf(action).beginIn(flow);
}
