import type { Schedule } from '../../actions/scheduler.js';
import type { Stream } from '../../actions/stream.js';
import type { RunOutcome } from '../../instrumentation/events.js';
import type { Action } from '../action.js';
import { expectFunction } from '../expect-function.js';
import type { StoreWorker } from './worker.js';
import type { WorkerContext } from './worker-context.js';

/** The part of an RxJS Observable that a watcher uses. */
export interface Subscribable<Value> {
  subscribe(observer: { next: (value: Value) => void; error: (error: unknown) => void }): {
    unsubscribe(): void;
  };
}

/** Picks, from the actions that the reducer has taken, the ones that start the worker. */
export type SelectActions<State, Value> = (
  actions: Stream<Action>,
  context: WorkerContext<State>,
) => Stream<Value> | Subscribable<Value>;

export type StartRun<Value> = (value: Value, onEnd?: (outcome: RunOutcome) => void) => void;

export interface WatcherDefinition<State, Value> {
  readonly work: StoreWorker<State, Value>;
  readonly select: SelectActions<State, Value>;
  readonly schedule: Schedule;
  /** Called once for each store. What it returns decides which selected values start a run. */
  readonly gate?: (start: StartRun<Value>) => (value: Value) => void;
}

/** Holds no state, so one watcher can serve many stores. */
export interface Watcher<State> {
  /** Hands over the definition. A callback, so that the type of its values stays hidden. */
  readonly open: (receive: <Value>(definition: WatcherDefinition<State, Value>) => void) => void;
}

export function defineWatcher<State, Value>(
  caller: string,
  definition: WatcherDefinition<State, Value>,
): Watcher<State> {
  expectFunction(`The worker of ${caller}`, definition.work);
  expectFunction(`The second argument of ${caller}, which selects its actions,`, definition.select);
  return { open: (receive) => receive(definition) };
}

/** Runs `work` for each value that `select` lets through. Give it to `workerMiddleware`. */
export function watcher<State, Value = Action>(
  work: StoreWorker<State, Value>,
  select: SelectActions<State, Value>,
  schedule: Schedule = {},
): Watcher<State> {
  return defineWatcher('watcher', { work, select, schedule });
}
