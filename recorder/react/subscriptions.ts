// What a component reads from external stores. Each library's hook leaves a pattern of React's own
// hooks, whose dependencies hold the store and the selector. Another pattern is an unknown store.

import { fieldsOf } from '../values/fields.js';
import { hooksOf, type Fiber, type Hook } from './react-tree.js';

export type Selector = (state: unknown) => unknown;

interface Pattern {
  readonly getState: () => unknown;
  /** Undefined where it is hidden, as in React Redux's `connect`. */
  readonly selector: Selector | undefined;
  /** Its `getSnapshot` remembers its answer for a state, so to call it disturbs nothing. */
  readonly remembers: boolean;
}

/** One call of `useSyncExternalStore`. */
export interface Subscription extends Partial<Pattern> {
  /** The same object for as long as the component is mounted. */
  readonly identity: object;
  readonly selected: unknown;
  /** For a hook with no known pattern: the dependencies of the hooks just before it. */
  readonly dependencies?: readonly unknown[];
}

/** A subscription whose value differs from that of the render before. */
export interface ChangedSubscription extends Subscription {
  readonly before: unknown;
  /** Whether the store changed it, and not a new selector. Undefined if that is not known. */
  readonly byStore: boolean | undefined;
}

const NEARBY_HOOKS = 3;
const wholeState: Selector = (state) => state;
const isFunction = (value: unknown): value is Selector & (() => unknown) =>
  typeof value === 'function';

const isSubscription = ({ queue }: Hook) => queue && isFunction(fieldsOf(queue).getSnapshot);

/** Of `useMemo`, `useCallback` or an effect. */
function dependenciesOf(hook: Hook | undefined): readonly unknown[] {
  const state = hook?.queue ? undefined : hook?.memoizedState;
  const dependencies: unknown = Array.isArray(state) ? state[1] : fieldsOf(state).deps;
  return Array.isArray(dependencies) ? dependencies : [];
}

const memoOf = (hook: Hook | undefined): unknown => fieldsOf(hook?.memoizedState)[0];

/** React Redux wraps the app's selector in a callback of the same name, just after a flag. */
function unwrap(selector: Selector, callback: Hook | undefined, flag: Hook | undefined): Selector {
  const [inner] = dependenciesOf(callback);
  const isWrapper =
    memoOf(callback) === selector &&
    isFunction(inner) &&
    inner.name === selector.name &&
    typeof fieldsOf(flag?.memoizedState).current === 'boolean';
  return isWrapper ? inner : selector;
}

function patternAt(fiber: Fiber, hooks: readonly Hook[], index: number): Pattern | undefined {
  const dependencies = dependenciesOf(hooks[index - 1]);
  const [first, second, third] = dependencies;
  const { readStore, selector, getState } = fieldsOf(first);
  // Our own two stores.
  if (isFunction(readStore))
    return {
      getState: readStore,
      selector: isFunction(selector) ? selector : wholeState,
      remembers: true,
    };
  // Zustand 5.
  if (dependencies.length === 2 && isFunction(getState) && isFunction(second))
    return { getState: () => getState.call(first), selector: second, remembers: false };
  // `useSyncExternalStoreWithSelector`, as React Redux and Zustand 4 use it.
  if (Array.isArray(memoOf(hooks[index - 1])) && isFunction(first) && isFunction(third))
    return {
      getState: first,
      selector: unwrap(third, hooks[index - 3], hooks[index - 4]),
      remembers: true,
    };
  // React Redux's `connect`.
  if (!fieldsOf(fiber.elementType).WrappedComponent) return undefined;
  const store = hooks.flatMap(dependenciesOf).find((each) => isFunction(fieldsOf(each).getState));
  const read = fieldsOf(store).getState as (() => unknown) | undefined;
  return read && { getState: read, selector: undefined, remembers: false };
}

function subscriptionAt(fiber: Fiber, hooks: readonly Hook[], index: number): Subscription {
  const { queue, memoizedState: selected } = hooks[index] as Hook;
  const identity = queue as object;
  const pattern = patternAt(fiber, hooks, index);
  if (pattern) return { identity, selected, ...pattern };
  const nearby = hooks.slice(Math.max(0, index - NEARBY_HOOKS), index);
  return { identity, selected, dependencies: nearby.flatMap(dependenciesOf) };
}

export function subscriptionsOf(fiber: Fiber): Subscription[] {
  const hooks = hooksOf(fiber);
  return hooks.flatMap((hook, index) =>
    isSubscription(hook) ? subscriptionAt(fiber, hooks, index) : [],
  );
}

/** Until a commit's passive effects have run, the queue has the selector of the render before. */
function hasStoreChanged(queue: object): boolean {
  const { getSnapshot, value } = queue as { getSnapshot: () => unknown; value: unknown };
  try {
    return !Object.is(getSnapshot(), value);
  } catch {
    return true;
  }
}

/** For use during a commit. Nothing has changed for a component that has just mounted. */
export function changedSubscriptionsOf(fiber: Fiber): ChangedSubscription[] | undefined {
  let changed: ChangedSubscription[] | undefined;
  let hook = fiber.memoizedState as Hook | null | undefined;
  let old = fiber.alternate?.memoizedState as Hook | null | undefined;
  // The tag 1 is a class, whose state is no list of hooks.
  for (let index = 0; hook && old && fiber.tag !== 1; hook = hook.next, old = old.next, index++) {
    if (!isSubscription(hook) || Object.is(hook.memoizedState, old.memoizedState)) continue;
    const found = subscriptionAt(fiber, hooksOf(fiber), index);
    const byStore = found.remembers ? hasStoreChanged(found.identity) : undefined;
    (changed ??= []).push(Object.assign(found, { before: old.memoizedState, byStore }));
  }
  return changed;
}
