import type { Run } from '../../instrumentation/events.js';
import { instrumentation, within } from '../../instrumentation/instrumentation.js';
import { compute, type Task } from '../compute/compute.js';
import type { Computed } from '../computed.js';
import type { Dispatch } from '../middleware.js';
import type { StoreEngine } from '../store-engine.js';

/** What a worker is given, to read its store and to dispatch to it. */
export interface WorkerContext<State> {
  /** Dispatches. Does nothing once `signal` is aborted, so that a stale answer is never applied. */
  readonly put: Dispatch;
  readonly state: () => State;
  readonly select: <Value>(selector: ((state: State) => Value) | Computed<State, Value>) => Value;
  /** Aborted when the run is superseded or cancelled, or the store closes while it runs. */
  readonly signal: AbortSignal;
  /** Runs a task in a Web Worker of the pool that `initializeMeowChannel` started. */
  readonly compute: {
    <Input, Output>(task: Task<Input, Output>, input: NoInfer<Input>): Promise<Output>;
    <Output = unknown>(task: string, input?: unknown): Promise<Output>;
  };
}

/** What the context puts is a child of `run`, also after an `await`. */
export function createWorkerContext<State>(
  engine: StoreEngine<State>,
  signal: AbortSignal,
  run?: Run,
): WorkerContext<State> {
  const put: Dispatch = (action) =>
    signal.aborted || engine.signal.aborted
      ? Promise.resolve()
      : within(run ?? instrumentation.current, () => engine.dispatch(action, put));
  return {
    put,
    signal,
    state: engine.getState,
    select: (selector) =>
      typeof selector === 'function'
        ? selector(engine.getState())
        : engine.computedValues.read(selector, engine.getState()),
    compute: <Output>(task: string | { readonly name: string }, input?: unknown) =>
      compute(task, input, signal) as Promise<Output>,
  };
}
