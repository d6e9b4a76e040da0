import { type Observer, Stream } from '../../actions/stream.js';
import type { Run } from '../../instrumentation/events.js';
import { instrumentation, within } from '../../instrumentation/instrumentation.js';
import { Action, MeowChannelClose } from '../action.js';
import type { StoreEngine } from '../store-engine.js';
import type { Subscribable, WatcherDefinition } from './watcher.js';
import { createWorkerContext } from './worker-context.js';
import { WorkerRunner } from './worker-runner.js';

/**
 * Puts one watcher to work in one store. Returns the function that feeds it an action, the first
 * of which makes it call `select`. `dispatches` still knows the parent after an operator's delay.
 */
export function watch<State, Value>(
  engine: StoreEngine<State>,
  { work, select, schedule, gate }: WatcherDefinition<State, Value>,
  dispatches: WeakMap<Action, Run>,
): (action: Action) => void {
  const runner = new WorkerRunner(engine, work, schedule);
  const start =
    gate?.((value, onEnd) => runner.run(value, onEnd)) ?? ((value) => runner.run(value));
  const readers = new Set<Required<Observer<Action>>>();
  const actions = new Stream<Action>((next, complete) => {
    const reader = { next, complete };
    readers.add(reader);
    return () => void readers.delete(reader);
  });
  let selected: Stream<Value> | Subscribable<Value> | undefined;
  let needsSubscription = true;
  let unsubscribe: (() => void) | undefined;

  /** An error in `select` or one of its operators is reported like a worker's, and stops nothing. */
  const report = (error: unknown, cause: unknown): void => {
    const { reporter } = engine;
    if (reporter.isHeard) {
      const type = `${reporter.name} watcher`;
      reporter.end(reporter.start({ kind: 'worker', type, payload: {} }), 'error', error);
    }
    engine.reportError(error, cause);
  };
  const attempt = (cause: unknown, call: () => void): void => {
    try {
      call();
    } catch (error) {
      report(error, cause);
    }
  };

  const next = (value: Value): void => {
    const parent = value instanceof Action ? dispatches.get(value) : undefined;
    within(parent ?? instrumentation.current, () => attempt(value, () => start(value)));
  };

  const subscribe = (): void => {
    needsSubscription = false;
    selected ??= select(actions, createWorkerContext(engine, engine.signal));
    if (selected instanceof Stream) {
      unsubscribe = selected.subscribe(next);
    } else if (typeof selected?.subscribe === 'function') {
      const subscription = selected.subscribe({
        next,
        // An error ends an Observable. Subscribing again only at the next action cannot loop.
        error: (error) => {
          needsSubscription = true;
          report(error, undefined);
        },
      });
      unsubscribe = () => subscription.unsubscribe();
    } else {
      throw new TypeError(
        'A watcher must select a stream or an Observable, as in (actions) => actions.filter(...).',
      );
    }
  };

  return (action) => {
    if (needsSubscription) attempt(action, subscribe);
    for (const reader of Array.from(readers)) {
      if (readers.has(reader)) attempt(action, () => reader.next(action));
    }
    if (!(action instanceof MeowChannelClose)) return;
    attempt(action, () => unsubscribe?.());
    for (const reader of readers) attempt(action, () => reader.complete());
    readers.clear();
  };
}
