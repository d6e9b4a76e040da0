import type { InspectedStore, Run } from '../instrumentation/events.js';
import {
  startAction,
  startingIn,
  type ActionClass,
  type ActionRun,
  type Runnable,
} from './action-run.js';
import { DataAction } from './data-action.js';
import type { Flow } from './flow.js';

/** Outside the class, so that the history keeps the arguments alive and not the whole run. */
function createRetry(flow: Flow, type: ActionClass, args?: unknown[], custom?: Runnable) {
  return (edited?: readonly unknown[]): void => {
    if (custom && !edited) return startingIn(flow, () => custom.retry());
    startAction(flow, type, [...(edited ?? args ?? [])]);
  };
}

/** All but the store and the parent is worked out only if a listener asks. */
export class ReportedRun implements Run {
  readonly kind = 'action';
  readonly store: InspectedStore;
  readonly calledThrough: object | undefined;
  executing = false;
  parent: Run | undefined;
  readonly #run: ActionRun;

  constructor(
    run: ActionRun,
    store: InspectedStore,
    parent: Run | undefined,
    calledThrough: object | undefined,
  ) {
    this.#run = run;
    this.store = store;
    this.parent = parent;
    this.calledThrough = calledThrough;
  }

  get actionClass(): ActionClass {
    return this.#run.actionClass;
  }

  get type(): string {
    const { actionClass } = this;
    return Object.hasOwn(actionClass, 'type') ? actionClass.type : actionClass.name;
  }

  get key(): unknown {
    return this.#run.key;
  }

  get args(): unknown[] | undefined {
    return this.#run.runArgs;
  }

  get payload(): unknown {
    const fields = { ...(this.#run.action as object) };
    return this.#run.definition || Object.keys(fields).length === 0 ? this.args : fields;
  }

  get signature(): Run['signature'] {
    const { definition } = this.#run;
    return { of: definition ?? this.actionClass, skip: definition ? 1 : 0 };
  }

  get hasEnded(): boolean {
    return this.#run.ended < Infinity;
  }

  get debounced(): boolean {
    return Boolean(this.actionClass.debounce);
  }

  get retry(): Run['retry'] {
    const { action, actionClass, runArgs: args, ownFlow } = this.#run;
    const custom = action.retry !== DataAction.prototype.retry;
    if (!custom && !(actionClass.retryable && args)) return undefined;
    return createRetry(ownFlow as Flow, actionClass, args, custom ? action : undefined);
  }

  /** For a run that time travel has skipped, which is no retry and so needs no permission. */
  startAgain(): void {
    const { action, actionClass, runArgs, ownFlow } = this.#run;
    if (runArgs) return void startAction(ownFlow as Flow, actionClass, runArgs);
    // It was made with `new`, so its arguments are known only by the fields that they filled.
    const twin: DataAction = Object.assign(Reflect.construct(DataAction, [], actionClass), action);
    startingIn(ownFlow as Flow, () => twin.run());
  }

  cancel(): void {
    this.#run.cancel();
  }
}
