import { isFields } from '../values/fields.js';
import type { Replacer } from './copy-data.js';

/** An action as Redux has it. The page can send anything, so nothing in it is taken on trust. */
export interface PlainAction {
  readonly type?: unknown;
  readonly [field: string]: unknown;
}

type Patterns = string | RegExp | readonly (string | RegExp)[];

type Feature = 'jump' | 'skip' | 'dispatch';

/** The options of the Redux DevTools page API that mean something here. */
export interface DevToolsOptions {
  readonly name?: string | undefined;
  readonly instanceId?: string | number;
  readonly maxAge?: number;
  readonly autoPause?: boolean;
  /** For `connect` alone: the type of what a client sends, or a whole action in its place. */
  readonly getActionType?: (action: unknown) => unknown;
  readonly actionSanitizer?: (action: PlainAction, id: number) => unknown;
  readonly stateSanitizer?: (state: unknown, index: number) => unknown;
  readonly predicate?: (state: unknown, action: PlainAction) => unknown;
  readonly actionsAllowlist?: Patterns;
  readonly actionsDenylist?: Patterns;
  /** Earlier names of the two lists. */
  readonly actionsWhitelist?: Patterns;
  readonly actionsBlacklist?: Patterns;
  readonly serialize?: boolean | { readonly replacer?: Replacer; readonly reviver?: Replacer };
  readonly features?: Partial<Record<Feature, unknown>>;
  readonly actionCreators?: unknown;
}

/** With no `features` all are on; with them, only those that are named. */
export function allows(options: DevToolsOptions, feature: Feature): boolean {
  return !options.features || Boolean(options.features[feature]);
}

export function serializerOf({ serialize }: DevToolsOptions) {
  return (typeof serialize === 'object' && serialize) || {};
}

/** A list holds regular expressions as text. One that does not parse is matched as plain text. */
function matcherOf(patterns: Patterns | undefined): ((type: string) => boolean) | undefined {
  const tests = [patterns || []].flat().map((pattern) => {
    try {
      const expression = new RegExp(pattern);
      return (type: string) => type.search(expression) >= 0;
    } catch {
      return (type: string) => type.includes(String(pattern));
    }
  });
  return tests.length > 0 ? (type) => tests.some((test) => test(type)) : undefined;
}

/** Returns the test of whether an action, which led to `state`, gets an entry. */
export function createActionFilter(options: DevToolsOptions) {
  const allowed = matcherOf(options.actionsAllowlist ?? options.actionsWhitelist);
  const denied = matcherOf(options.actionsDenylist ?? options.actionsBlacklist);
  return (action: PlainAction, state: unknown): boolean => {
    const type = String(action.type);
    if (allowed?.(type) === false || denied?.(type)) return false;
    try {
      return !options.predicate || Boolean(options.predicate(state, action));
    } catch {
      return true;
    }
  };
}

/** For an action that the user has typed. */
export function checkAction(action: unknown): PlainAction {
  if (isFields(action) && typeof action.type === 'string') return action;
  throw new Error('An action is an object with a type, such as { "type": "added" }.');
}
