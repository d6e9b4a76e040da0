import type { Change } from '../state/change.js';
import type { TrackedNode } from '../state/tracked-node.js';
import type { ActionRun } from '../actions/action-run.js';
import type { Flow } from '../actions/flow.js';

/** Where the action store reports to. A production bundle has none unless the app opts in. */
export interface Probe {
  /** The flow has a new store. */
  reset(flow: Flow): void;
  dispose(flow: Flow): void;
  /** The live node that an object of a past state is an earlier form of. */
  nodeOfPast(value: object): TrackedNode | undefined;
  reach(node: TrackedNode, inPassing: boolean): void;
  read(node: TrackedNode, key: unknown): void;
  wrote(flow: Flow, node: TrackedNode, change: Change | undefined): void;
  /** Returns true if the run must be skipped. `calledThrough` is the function that the app called. */
  start(run: ActionRun, calledThrough: object | undefined): boolean;
  /** The traps of a run's view of the root, which name it as the writer even after an `await`. */
  trapsFor(run: ActionRun): ProxyHandler<object>;
  /** The run's `execute` or `fork` is about to be called; or it has returned, thrown or settled. */
  executing(run: ActionRun, executing: boolean): void;
  end(run: ActionRun, dropped: boolean | undefined): void;
  /** Calls code as part of a run. */
  within(run: ActionRun, call: () => unknown): unknown;
  /** Calls app code that answers a run. Its writes are not the run's, but what it starts is. */
  respond(run: ActionRun | undefined, call: () => void): void;
}

export let probe: Probe | undefined;

export function setProbe(installed: Probe): void {
  probe = installed;
}
