/** Something that happened or is asked for. Its fields are its payload. */
export abstract class Action {
  /** Exists for the compiler alone, so that a plain object does not pass for an action. */
  declare protected readonly actionBrand: undefined;
}

/** The first action of every store. */
export class MeowChannelInit extends Action {
  static readonly type = 'MeowChannelInit';
}

/** The last action of a store, dispatched by `close()`. */
export class MeowChannelClose extends Action {
  static readonly type = 'MeowChannelClose';
}

export type ActionClass<Instance extends Action> = abstract new (...args: never) => Instance;

export function isLifeCycleAction(action: unknown): boolean {
  return action instanceof MeowChannelInit || action instanceof MeowChannelClose;
}

/** The name that tools show: the class's own `static type`, which outlasts minifying, or its name. */
export function typeOf(action: Action): string {
  const actionClass: { name: string; type?: unknown } = action.constructor;
  const type = Object.hasOwn(actionClass, 'type') ? actionClass.type : undefined;
  return typeof type === 'string' ? type : actionClass.name || 'Action';
}

/** A class that is undefined here, as in an import cycle, would otherwise fail at each dispatch. */
export function expectActionClass(caller: string, value: unknown): void {
  if (value === Action || (typeof value === 'function' && value.prototype instanceof Action))
    return;
  throw new TypeError(`${caller} needs a class that extends Action as its first argument.`);
}
