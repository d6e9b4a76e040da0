import { fieldsOf } from '../../values/fields.js';

const nothing = (): void => {};
const pending = () => new Promise(nothing);

/**
 * What a dispatch that was held back returns. Middleware could have answered anything, so it serves
 * as the usual answers: the action; a promise, which never settles, with Redux Toolkit's members; and
 * a function, since an effect may return it as its clean-up. That function returns itself, since
 * React calls a function that is set as state.
 */
export function standInFor(action: unknown): unknown {
  const { type, payload, meta } = fieldsOf(action);
  const itself = (): object => standIn;
  const standIn: object = Object.assign(itself, {
    type,
    payload,
    meta,
    arg: {},
    // oxlint-disable-next-line unicorn/no-thenable -- It stands in for a promise.
    then: pending,
    catch: pending,
    finally: pending,
    unwrap: pending,
    refetch: pending,
    abort: nothing,
    reset: nothing,
    undo: nothing,
    updateSubscriptionOptions: nothing,
    isSubscribed: () => true,
    unsubscribe: nothing,
  });
  return standIn;
}
