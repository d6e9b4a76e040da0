import { CachedAction, computed, exposeTasks, stateKey, Store } from 'dataflow-kit/channel';
import { syncedReducer, typedReducer, typedWorker, watcher, worker } from 'dataflow-kit/channel';
import { workerMiddleware } from 'dataflow-kit/channel';
import { expectTypeOf } from 'vitest';
import { Increase, Tally, tally } from './shop.js';

// The key decides the state, and all else must agree with it.
const initialState = { count: 0 };
const reducer = typedReducer(Increase, (action, state: Tally) => ({
  count: state.count + action.by,
}));
expectTypeOf(new Store({ key: Tally, initialState, reducer }).getState()).toEqualTypeOf<Tally>();
// @ts-expect-error 'string' is not assignable to type 'number'
new Store({ key: Tally, initialState: { count: '0' }, reducer });
// @ts-expect-error 'count' is missing
new Store({ key: Tally, initialState: {}, reducer });
// @ts-expect-error is not assignable to type 'Reducer<string>'
new Store({ key: stateKey<string>('name'), initialState: '', reducer });
// @ts-expect-error 'key' is missing
new Store({ initialState, reducer: (_, state) => state });

// Only an instance of an action is dispatched.
expectTypeOf(tally.dispatch(new Increase())).toEqualTypeOf<Promise<void>>();
// @ts-expect-error 'actionBrand' is missing in type 'typeof Increase'
void tally.dispatch(Increase);
// @ts-expect-error 'type' does not exist
void tally.dispatch({ type: 'increase' });
// @ts-expect-error does not implement inherited abstract member
export class WithoutCacheKey extends CachedAction {}

// A reducer gets its own kind of action, and returns the whole state.
// @ts-expect-error Property 'amount' does not exist on type 'Increase'
typedReducer(Increase, (action, state: Tally) => ({ count: state.count + action.amount }));
// @ts-expect-error is not assignable to type
typedReducer(Increase, (_, state: Tally) => state.count);
// @ts-expect-error 'void' is not assignable
typedReducer<Tally, Increase>(Increase, () => {});
typedReducer(Increase, (_, state: Tally) => Promise.resolve(state));
// @ts-expect-error 'Promise<Tally>'
syncedReducer((_, state: Tally) => Promise.resolve(state));

const doubled = computed((state: Tally) => state.count * 2);
const length = computed((state: string) => state.length);
expectTypeOf(tally.getComputed(doubled)).toEqualTypeOf<number>();
// @ts-expect-error 'Computed<string, number>' is not assignable
tally.getComputed(length);

// A worker knows its state, and the input and output of each task.
const tasks = exposeTasks({ square: (side: number) => ({ area: side * side }) });
const measure = worker<Tally, Increase>(async (context, action) => {
  expectTypeOf(context.state()).toEqualTypeOf<Tally>();
  expectTypeOf(context.select(doubled)).toEqualTypeOf<number>();
  expectTypeOf(await context.compute(tasks.square, action.by)).toEqualTypeOf<{ area: number }>();
  // @ts-expect-error No overload matches this call
  await context.compute(tasks.square, 'two');
  // @ts-expect-error Property 'cube' does not exist
  await context.compute(tasks.cube, 2);
  // @ts-expect-error 'string' is not assignable to parameter of type 'Action'
  await context.put('increase');
});

// A watcher hands its worker only what the worker takes.
const increases = watcher(measure, (actions) => actions.filter((each) => each instanceof Increase));
const anyAction = typedWorker(Increase, measure);
watcher(anyAction, (actions) => actions, { concurrency: 'latest' });
// @ts-expect-error 'Stream<Action>' is not assignable
watcher<Tally, Increase>(measure, (actions) => actions);
// @ts-expect-error is not assignable
watcher(measure, (actions) => actions.map(String));
// @ts-expect-error '"newest"' is not assignable
watcher(anyAction, (actions) => actions, { concurrency: 'newest' });

new Store({ key: Tally, initialState, reducer, middleware: [workerMiddleware([increases])] });
// @ts-expect-error 'Watcher<Tally>' is not assignable
workerMiddleware<string>([increases]);
