import { createDataFlow, DataFlow, defineAction } from 'dataflow-kit';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Do, logEvents, Manual, statuses, TestStore } from '../../../support/actions.js';

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  DataFlow.reset(new TestStore());
});
afterEach(() => void vi.useRealTimers());

const scheduled = (options, Base = Manual) => Object.assign(class Job extends Base {}, options);
const runMany = (Type, length) => Array.from({ length }, () => Type.run());
const started = (actions) => actions.map((action) => action.started);

test('runs are parallel by default, and end in any order', async () => {
  const runs = runMany(Manual, 2);
  await runs[1].resolve();
  expect(started(runs)).toEqual([true, true]);
  expect(statuses(runs)).toEqual(['loading', 'success']);
});

test('an unknown concurrency is named, with the known ones', () => {
  expect(() => scheduled({ concurrency: 'newest' }).run()).toThrow(/"newest".*latest/);
});

describe('latest', () => {
  test('cancels the older runs', async () => {
    const runs = runMany(scheduled({ concurrency: 'latest' }), 3);
    await runs[2].resolve();
    expect(statuses(runs)).toEqual(['cancelled', 'cancelled', 'success']);
    expect(runs.map((run) => run.signal.aborted)).toEqual([true, true, false]);
  });

  test('leaves other types and other flows alone', () => {
    const Job = scheduled({ concurrency: 'latest' });
    const Other = scheduled({ concurrency: 'latest' });
    const runs = [Job.run(), Other.run(), createDataFlow(new TestStore()).run(new Job())];
    expect(statuses(runs)).toEqual(['loading', 'loading', 'loading']);
  });

  test('leaves one run alive when a cancellation starts yet another', () => {
    const Job = scheduled({ concurrency: 'latest' });
    const runs = [Job.run()];
    let newest;
    runs[0].signal.addEventListener('abort', () => (newest = Job.run()));
    runs.push(Job.run(), newest);
    expect(statuses(runs)).toEqual(['cancelled', 'cancelled', 'loading']);
  });
});

describe('queue', () => {
  test('runs one at a time, in order, however each ends', async () => {
    const runs = runMany(scheduled({ concurrency: 'queue' }), 4);
    expect(started(runs)).toEqual([true, false, false, false]);
    await runs[0].reject(new Error('no'));
    expect(started(runs)).toEqual([true, true, false, false]);
    runs[1].cancel();
    expect(started(runs)).toEqual([true, true, true, false]);
    await runs[2].resolve();
    expect(statuses(runs)).toEqual(['error', 'cancelled', 'success', 'loading']);
  });

  test('skips a run that was cancelled while it waited', async () => {
    const runs = runMany(scheduled({ concurrency: 'queue' }), 3);
    runs[1].cancel();
    expect(started(runs)).toEqual([true, false, false]);
    await runs[0].resolve();
    expect(started(runs)).toEqual([true, false, true]);
  });

  test('starts none of the waiting runs on a reset', () => {
    const runs = runMany(scheduled({ concurrency: 'queue' }), 3);
    DataFlow.reset(new TestStore());
    expect(started(runs)).toEqual([true, false, false]);
    expect(statuses(runs)).toEqual(['cancelled', 'cancelled', 'cancelled']);
  });

  test('drains 20,000 sync runs without overflowing the stack', async () => {
    const Job = scheduled({ concurrency: 'queue' }, Do);
    Job.run(async () => {});
    const runs = Array.from({ length: 20_000 }, () => Job.run(({ store }) => ++store.count));
    expect((await runs.at(-1).future).result).toBe(20_000);
  });
});

describe('drop', () => {
  test('cancels new runs while one is going, and takes one again afterwards', async () => {
    const Job = scheduled({ concurrency: 'drop' });
    const runs = runMany(Job, 3);
    await runs[0].resolve();
    runs.push(Job.run());
    expect(started(runs)).toEqual([true, false, false, true]);
    expect(statuses(runs)).toEqual(['success', 'cancelled', 'cancelled', 'loading']);
  });

  test('takes a run that the success of the last one starts', async () => {
    const Job = scheduled({ concurrency: 'drop' });
    const [first, second] = [Job.run(), new Job()];
    first.next(() => second);
    await first.resolve();
    expect(second.started).toBe(true);
  });

  test('takes a run that a listener starts on the failure of the last one', async () => {
    const Job = scheduled({ concurrency: 'drop' });
    const [first, second] = [Job.run(), new Job()];
    DataFlow.events.subscribe(({ status }) => status === 'error' && second.run());
    await first.reject(new Error('no'));
    expect(second.started).toBe(true);
  });
});

describe('debounce', () => {
  test('starts only the last run of a burst, after the full delay', () => {
    const Job = scheduled({ debounce: 100 });
    const log = logEvents(DataFlow.streamOf(Job));
    const runs = [Job.run()];
    vi.advanceTimersByTime(99);
    runs.push(Job.run());
    vi.advanceTimersByTime(99);
    expect(started(runs)).toEqual([false, false]);
    vi.advanceTimersByTime(1);
    expect(started(runs)).toEqual([false, true]);
    expect(statuses(runs)).toEqual(['cancelled', 'loading']);
    expect(log.toSorted()).toEqual(['Job:cancelled', 'Job:loading', 'Job:loading']);
  });

  test.each([
    ['parallel', ['loading', 'loading'], true],
    ['latest', ['cancelled', 'loading'], true],
    ['queue', ['loading', 'loading'], false],
    ['drop', ['loading', 'cancelled'], false],
  ])('combines with %s', (concurrency, expected, secondStarted) => {
    const Job = scheduled({ debounce: 100, concurrency });
    const runs = [0, 1].map(() => {
      const run = Job.run();
      vi.advanceTimersByTime(100);
      return run;
    });
    expect(statuses(runs)).toEqual(expected);
    expect(started(runs)).toEqual([true, secondStarted]);
  });

  test.each([
    ['cancel', (run) => run.cancel()],
    ['reset', () => DataFlow.reset(new TestStore())],
    ['dispose', () => DataFlow.dispose()],
  ])('leaves no timer after %s', (_, stop) => {
    const run = scheduled({ debounce: 100 }).run();
    expect(vi.getTimerCount()).toBe(1);
    stop(run);
    expect([run.status, vi.getTimerCount()]).toEqual(['cancelled', 0]);
  });

  test('is an option of defineAction, as concurrency is', () => {
    const Job = defineAction('Job', () => new Promise(() => {}), {
      debounce: 50,
      concurrency: 'drop',
    });
    const runs = runMany(Job, 2);
    vi.advanceTimersByTime(50);
    runs.push(Job.run());
    vi.advanceTimersByTime(50);
    expect(statuses(runs)).toEqual(['cancelled', 'loading', 'cancelled']);
  });
});
