import * as v from 'valibot';
import { HttpError } from './http-error.js';
import type { Session } from './sessions.js';

export interface ApiRequest {
  readonly session: Session;
  readonly query: Record<string, string>;
  readonly body: unknown;
  readonly authorization: string | undefined;
}

/** Handlers by path, then by method. What one returns is sent as JSON. */
export type Routes = Record<string, Record<string, (request: ApiRequest) => unknown>>;

/** Checks input against a schema, and answers 400 with the first field that is wrong. */
export function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new HttpError(400, `${v.getDotPath(issue) ?? 'body'}: ${issue.message}`);
}

/** A whole number from 0 to `max`, written as text in a query or a header. */
export function wholeNumber(max: number) {
  const message = `Expected a whole number from 0 to ${max}.`;
  return v.pipe(v.string(), v.digits(message), v.transform(Number), v.maxValue(max, message));
}
