import { createDataFlow } from 'dataflow-kit';
import { filter, firstValueFrom, from, map, take, toArray } from 'rxjs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Do, logEvents, Manual, TestStore } from '../../../support/actions.js';

let flow;
beforeEach(() => void (flow = createDataFlow(new TestStore())));
afterEach(() => void vi.restoreAllMocks());

class Child extends Do {}

test('an event is immutable, and keeps the status of its transition', () => {
  const events = [];
  flow.events.subscribe((event) => events.push(event));
  const action = flow.run(new Do());
  expect(events).toEqual([
    { action, status: 'loading' },
    { action, status: 'success' },
  ]);
  expect(() => (events[0].status = 'error')).toThrow(TypeError);
});

test('old events are not replayed, and none arrive after unsubscribing', () => {
  flow.run(new Do());
  const seen = [];
  const unsubscribe = flow.events.subscribe(({ status }) => seen.push(status));
  const action = flow.run(new Manual());
  unsubscribe();
  unsubscribe();
  action.cancel();
  expect(seen).toEqual(['loading']);
});

test('one function can be subscribed twice, and each subscription ends alone', () => {
  const listener = vi.fn();
  flow.events.subscribe(listener);
  flow.events.subscribe(listener)();
  flow.run(new Manual());
  expect(listener).toHaveBeenCalledOnce();
});

test('a listener that an earlier one unsubscribes misses the event in hand', () => {
  const listener = vi.fn();
  flow.events.subscribe(() => unsubscribe());
  const unsubscribe = flow.events.subscribe(listener);
  flow.run(new Do());
  expect(listener).not.toHaveBeenCalled();
});

test('all listeners see one order, even when a listener starts an action', () => {
  const before = logEvents(flow.events);
  flow.streamOf(Manual).subscribe(() => flow.run(new Child()));
  const after = logEvents(flow.events);
  flow.run(new Manual());
  expect(before).toEqual(['Manual:loading', 'Child:loading', 'Child:success']);
  expect(after).toEqual(before);
});

test('a listener sees the writes of the action that has ended', () => {
  const counts = [];
  flow.events.subscribe(() => counts.push(flow.getStore().count));
  flow.run(new Do(({ store }) => store.count++));
  expect(counts).toEqual([0, 1]);
});

test('a listener that throws is reported and stops nobody else', () => {
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  const error = new Error('no');
  flow.events.subscribe(() => {
    throw error;
  });
  const log = logEvents(flow.events);
  expect(flow.run(new Do()).status).toBe('success');
  expect(log).toEqual(['Do:loading', 'Do:success']);
  expect(report.mock.calls.flat()).toContain(error);
});

test('streamOf includes subclasses and nothing else', () => {
  const [parents, children] = [Do, Child].map((Type) => logEvents(flow.streamOf(Type)));
  for (const Type of [Do, Child, Manual]) flow.run(new Type());
  expect(parents).toEqual(['Do:loading', 'Do:success', 'Child:loading', 'Child:success']);
  expect(children).toEqual(['Child:loading', 'Child:success']);
});

test('filter and map chain, and unsubscribing stops the whole chain', () => {
  const keep = vi.fn(({ status }) => status === 'success');
  const results = [];
  const unsubscribe = flow.events
    .filter(keep)
    .map(({ action }) => action.result)
    .subscribe((result) => results.push(result));
  flow.run(new Do(() => 'a'));
  unsubscribe();
  flow.run(new Do(() => 'b'));
  expect([results, keep.mock.calls.length]).toEqual([['a'], 2]);
});

test('for await loses nothing in a burst, and ends on dispose', async () => {
  const seen = [];
  const reading = (async () => {
    for await (const { status } of flow.events) seen.push(status);
  })();
  flow.run(new Do());
  flow.run(new Manual());
  flow.dispose();
  await reading;
  expect(seen).toEqual(['loading', 'success', 'loading', 'cancelled']);
});

test('leaving a for await loop unsubscribes', async () => {
  const convert = vi.fn(({ status }) => status);
  const first = (async () => {
    for await (const status of flow.events.map(convert)) return status;
  })();
  const action = flow.run(new Manual());
  expect(await first).toBe('loading');
  action.cancel();
  expect(convert).toHaveBeenCalledOnce();
});

test('RxJS reads a stream synchronously, and unsubscribes from it', () => {
  const convert = vi.fn((event) => event);
  const results = [];
  from(flow.streamOf(Do).map(convert))
    .pipe(
      filter(({ status }) => status === 'success'),
      map(({ action }) => action.result),
      take(2),
    )
    .subscribe((result) => results.push(result));
  for (const result of ['a', 'b', 'c']) flow.run(new Do(() => result));
  expect([results, convert.mock.calls.length]).toEqual([['a', 'b'], 4]);
});

test('RxJS sees a stream complete on dispose', async () => {
  const all = firstValueFrom(from(flow.events).pipe(toArray()));
  flow.run(new Do());
  flow.dispose();
  expect(await all).toHaveLength(2);
});
