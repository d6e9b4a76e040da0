import type { DataStore } from '../state/data-store.js';
import { runOf, startAction } from './action-run.js';
import { DataAction } from './data-action.js';
import type { Schedule } from './scheduler.js';
import { startingFlow } from './starting-flow.js';

export interface ActionOptions extends Schedule {
  readonly retryable?: boolean | undefined;
}

export interface DefinedAction<Store extends object, Result> extends DataAction<Store> {
  execute(): Result;
}

export interface DefinedActionType<
  Store extends object,
  Args extends unknown[],
  Result,
> extends ActionOptions {
  new (...args: Args): DefinedAction<Store, Result>;
  readonly type: string;
  run(...args: Args): DefinedAction<Store, Result>;
}

/** The parameters after the action. One with neither a type nor a default takes anything. */
type ArgsOf<Execute> = Execute extends (action: never, ...args: infer Args) => unknown
  ? { [Index in keyof Args]: [Args[Index]] extends [never] ? unknown : Args[Index] }
  : never;

// The first signature gives `by = 1` the type of its default, which TypeScript does only where it
// expects `never`. The second is for calls with type arguments.

/** Makes an action class from a function. Its arguments, after the first, are those of `run`. */
export function defineAction<
  Store extends DataStore,
  Result,
  Execute extends (action: DataAction<Store>, ...args: Expected) => unknown,
  Expected extends unknown[] = never[],
>(
  type: string,
  execute: Execute & ((action: DataAction<Store>, ...args: never[]) => Result),
  options?: ActionOptions,
): DefinedActionType<Store, never[] extends Expected ? ArgsOf<Execute> : Expected, Result>;
export function defineAction<
  Store extends object = DataStore,
  Args extends unknown[] = [],
  Result = void,
>(
  type: string,
  execute: (action: DataAction<Store>, ...args: Args) => Result,
  options?: ActionOptions,
): DefinedActionType<Store, Args, Result>;
export function defineAction<Store extends object, Args extends unknown[], Result>(
  type: string,
  execute: (action: DataAction<Store>, ...args: Args) => Result,
  options?: ActionOptions,
): DefinedActionType<Store, Args, Result> {
  class Defined extends DataAction<Store> {
    constructor(...args: Args) {
      super();
      runOf(this).runArgs = args;
      runOf(this).definition = execute;
    }

    execute(): Result {
      return execute(this, ...(runOf(this).runArgs as Args));
    }
  }

  /** Works unbound too, as in `onClick={Clear.run}`. */
  function run(this: unknown, ...args: Args): Defined {
    const isSubclass = typeof this === 'function' && this.prototype instanceof Defined;
    return startAction(startingFlow(), isSubclass ? (this as typeof Defined) : Defined, args, run);
  }

  Object.defineProperty(Defined, 'name', { value: type });
  return Object.assign(Defined, options, { run });
}
