import { type Action, type ActionClass, expectActionClass } from '../action.js';
import { expectFunction, expectFunctions } from '../expect-function.js';
import { inSequence } from '../sequence.js';
import type { WorkerContext } from './worker-context.js';

/** A side effect. It runs after the reducer has taken `action`, and answers with `context.put`. */
export type StoreWorker<State, Handled = Action> = (
  context: WorkerContext<State>,
  action: Handled,
) => unknown;

/** Declares a worker, which gives its parameters their types. */
export function worker<State, Handled = Action>(
  work: StoreWorker<State, Handled>,
): StoreWorker<State, Handled> {
  expectFunction('The argument of worker', work);
  return work;
}

/** Runs `work` for instances of `actionClass` and of its subclasses. */
export function typedWorker<State, Handled extends Action>(
  actionClass: ActionClass<Handled>,
  work: StoreWorker<State, NoInfer<Handled>>,
): StoreWorker<State> {
  expectActionClass('typedWorker', actionClass);
  expectFunction('The worker of typedWorker', work);
  return (context, action) => (action instanceof actionClass ? work(context, action) : undefined);
}

/** Awaits each worker in turn, as one run. An error or a cancellation stops it. */
export function combinedWorker<State, Handled = Action>(
  workers: readonly StoreWorker<State, Handled>[],
): StoreWorker<State, Handled> {
  expectFunctions('The workers of combinedWorker', workers);
  return (context, action) =>
    inSequence<StoreWorker<State, Handled>, unknown>(workers, undefined, (work) =>
      context.signal.aborted ? undefined : work(context, action),
    );
}
