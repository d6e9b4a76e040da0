import { createStore } from 'zustand/vanilla';
import type { Past, Run } from '../instrumentation/events.js';
import { guarded } from '../instrumentation/instrumentation.js';
import { refuse } from '../misuse.js';
import type { Change } from '../state/change.js';
import { swapDeep } from '../state/snapshot.js';
import { NodeTag } from '../state/state-node.js';
import { expose, liveNodeOf, nodeOf, type TrackedNode } from '../state/tracked-node.js';
import { batch, requestPublish } from './publishing.js';
import type { Scheduler } from './scheduler.js';
import type { DataActionStatus } from './status.js';
import { createEmitter } from './stream.js';

/** What a flow needs to know of a run. */
export interface FlowRun {
  readonly action: object;
  readonly actionClass: object;
  readonly status: DataActionStatus;
  readonly error: unknown;
  readonly stackTrace: string | undefined;
  readonly started: number;
  readonly ended: number;
  /** This run as tools know it. */
  readonly reported: Run | undefined;
  cancel(): void;
}

/** One transition of a run. Users see it as an `ActionEvent`. */
export interface FlowEvent {
  readonly action: object;
  readonly status: DataActionStatus;
}

/** What a flow needs to know of a `DataMiddleware`. */
export interface FlowMiddleware {
  preDataAction?(action: object): boolean | void;
  postDataAction?(action: object): void;
}

/** Where flows report to. A production bundle has none unless the app opts in. */
export interface FlowProbe {
  /** The flow has a new store. */
  reset(flow: Flow): void;
  dispose(flow: Flow): void;
  wrote(flow: Flow, node: TrackedNode, change: Change | undefined): void;
  /** The live node that an object of a past state is an earlier form of. */
  nodeOfPast(value: object): TrackedNode | undefined;
  /** Calls app code that answers a run. Its writes are not the run's, but what it starts is. */
  respond(run: FlowRun | undefined, call: () => void): void;
}

let probe: FlowProbe | undefined;

export function setFlowProbe(installed: FlowProbe): void {
  probe = installed;
}

/** Only the newest link is the flow's, so events live as long as a component has yet to read them. */
export interface EventLink {
  event?: FlowEvent;
  next?: EventLink;
}

/** Calls app code that answers a run, and whose failure must stop nobody else. */
export function respondTo(run: FlowRun | undefined, call: () => void): void {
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
  middlewares: readonly FlowMiddleware[] = [];
  /** What components subscribe to. */
  readonly view = createStore<{ readonly past?: Past | undefined }>(() => ({}));
  readonly emitter = createEmitter<FlowEvent>();
  readonly activeRuns = new Set<FlowRun>();
  /** For each class, the ended run that started last and the one that ended last. */
  readonly endedRuns = new Map<object, [newest: FlowRun, latest: FlowRun]>();
  readonly schedulers = new WeakMap<object, Scheduler>();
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
    this.view.getState().past?.state ?? this.root?.owner.snapshot(this.root);

  reset(store: object, middlewares: readonly FlowMiddleware[] = []): void {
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

  transition(run: FlowRun, dropped?: boolean): void {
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
