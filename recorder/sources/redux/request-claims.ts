// Tells the recorder which of the page's requests a Redux store's runs have made.

import type { SourceRecorder } from '../../recording/page-recorder.js';
import { fieldsOf, type Fields } from '../../values/fields.js';
import type { Dispatch } from '../action-runs.js';

/** A call of the app's `dispatch` that has just returned. */
export interface FinishedCall {
  /** An action or a thunk. */
  readonly given: unknown;
  /** What reached the reducer meanwhile. */
  readonly reduced: readonly Dispatch[];
}

/** What dispatching a `createAsyncThunk` request returns. */
interface ThunkPromise extends Promise<unknown> {
  readonly requestId: unknown;
  unwrap?: () => Promise<unknown>;
}

export const isThunkPromise = (value: unknown): value is ThunkPromise =>
  value instanceof Promise && 'requestId' in value;

const metaOf = ({ action }: Dispatch): Fields => fieldsOf(action.meta);

/** A thunk of the app may start a request, fetch something else, and return the first's promise. */
function isToolkitsOwn(thunk: unknown): boolean {
  const code = typeof thunk === 'function' ? Function.prototype.toString.call(thunk) : '';
  return ['requestId', 'abort', 'unwrap'].every((name) => code.includes(name));
}

/**
 * Makes `unwrap` wait for the copy. While a second function waits for the original, the stack names
 * neither; and what waits for `unwrap` keeps its turn among those that wait for the promise.
 */
function redirectUnwrap(original: ThunkPromise, copy: ThunkPromise): void {
  const { unwrap } = original;
  if (!unwrap) return;
  copy.unwrap = () => {
    Reflect.set(original, 'then', copy.then.bind(copy));
    try {
      return unwrap.call(original);
    } finally {
      Reflect.deleteProperty(original, 'then');
    }
  };
}

/**
 * Gives the run of the dispatched action or thunk what was requested during the call, as by a saga
 * or before a thunk's first `await`. Returns what the app is to get in place of `result`.
 */
export function claimRequestsOfCall(
  recorder: SourceRecorder,
  { given, reduced }: FinishedCall,
  result: unknown,
): unknown {
  if (!isThunkPromise(result)) {
    const run = reduced.find(({ action }) => action === given)?.run;
    if (run?.synchronous) recorder.claimRequests(run);
    return result;
  }
  const first = reduced.find((dispatch) => metaOf(dispatch).requestId === result.requestId);
  if (!first?.run) return result;
  if (isToolkitsOwn(given)) recorder.claimRequests(first.run);
  // RTK Query keeps its promise and writes to it later, so a copy would go stale.
  if ('endpointName' in Object(metaOf(first).arg)) return result;
  const copy = recorder.awaited(first.run, result);
  if (copy !== result) redirectUnwrap(result, copy);
  return copy;
}

/** The last action of an RTK Query request holds the response that `fetchBaseQuery` got. */
export function claimResponseOf(recorder: SourceRecorder, dispatch: Dispatch): void {
  const { response } = fieldsOf(metaOf(dispatch).baseQueryMeta);
  if (dispatch.run && response) recorder.claimResponse(dispatch.run, response);
}
