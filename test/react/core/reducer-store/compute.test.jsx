import { initializeMeowChannel, watcher } from 'dataflow-kit/channel';
import { afterEach, expect, it, vi } from 'vitest';
import { Ask, createListStore, deferred, selectAsks } from '../../../support/reducer-store.js';
import { tasks } from './tasks.js';

const worker = () => new Worker(new URL('./tasks.js', import.meta.url), { type: 'module' });
const workerFrom = (source) => () => new Worker(URL.createObjectURL(new Blob([source])));

afterEach(() => void vi.useRealTimers());

/** Calls `context.compute` from a worker. The result is what that worker gets. */
function compute(task, input) {
  let resolve;
  const result = new Promise((settle) => (resolve = settle));
  const work = (context) => {
    resolve(context.compute(task, input));
    return result;
  };
  const store = createListStore({ watchers: [watcher(work, selectAsks)], onError() {} });
  store.dispatch(new Ask());
  return Object.assign(result, { abort: () => store.close() });
}

async function startSpinning() {
  const name = crypto.randomUUID();
  const channel = new BroadcastChannel(name);
  const begun = deferred();
  channel.addEventListener('message', begun.resolve);
  const spinning = compute(tasks.spin, name);
  await begun.promise;
  channel.close();
  return { spinning };
}

it('says what to call when there is no pool', async () => {
  await expect(compute('sum', [])).rejects.toThrow('Call initializeMeowChannel');
});

it('runs tasks off the page, by handle or by name, on as many threads as asked', async () => {
  await initializeMeowChannel({ worker, threads: 2 });
  expect(await compute(tasks.sum, [1, 2, 3])).toBe(6);
  expect(await compute('sum', [4, 5])).toBe(9);
  const places = await Promise.all(Array.from({ length: 6 }, () => compute(tasks.locate)));
  expect(places.some((place) => place.hasDocument)).toBe(false);
  expect(new Set(places.map((place) => place.threadId)).size).toBe(2);
});

it('keeps the page responsive while a task blocks its thread, and an abort ends that task', async () => {
  await initializeMeowChannel({ worker, threads: 1 });
  const { spinning } = await startSpinning();
  const [abandoned, waiting] = [compute(tasks.sum, [1]), compute(tasks.sum, [2])];
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  abandoned.abort();
  await expect(abandoned).rejects.toMatchObject({ name: 'AbortError' });
  spinning.abort();
  await expect(spinning).rejects.toMatchObject({ name: 'AbortError' });
  expect(await waiting).toBe(2);
});

it('gives the caller each kind of error, and goes on working', async () => {
  await initializeMeowChannel({ worker, threads: 1 });
  await expect(compute(tasks.fail)).rejects.toMatchObject({
    name: 'QuotaError',
    message: 'Over the limit',
    limit: 3,
    stack: expect.stringContaining('tasks.js'),
  });
  await expect(compute('product')).rejects.toThrow('no task "product". It gave exposeTasks: sum');
  await expect(compute(tasks.sum, () => {})).rejects.toThrow('could not be cloned');
  await expect(compute(tasks.returnFunction)).rejects.toThrow('could not be cloned');
  await expect(compute(tasks.crash)).rejects.toThrow('The Web Worker crashed');
  expect(await compute(tasks.sum, [1, 1])).toBe(2);
});

it.each([
  ['is missing', () => new Worker('/no-such-worker.js', { type: 'module' }), 'check its URL'],
  ['throws as it loads', workerFrom('throw new Error("bad import")'), 'bad import'],
])('rejects the start and every task when the worker %s', async (_, broken, detail) => {
  const starting = initializeMeowChannel({ worker: broken, threads: 2 });
  const early = compute(tasks.sum, []);
  await expect(starting).rejects.toThrow(new RegExp(`did not load: .*${detail}`));
  await expect(early).rejects.toThrow(detail);
  await expect(compute(tasks.sum, [])).rejects.toThrow(detail);
});

it('gives up on a worker that never calls exposeTasks', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const starting = initializeMeowChannel({ worker: workerFrom(''), threads: 1 });
  vi.runAllTimers();
  await expect(starting).rejects.toThrow('did not call exposeTasks');
});

it('replaces the pool when it is started again, but not with bad options', async () => {
  await initializeMeowChannel({ worker, threads: 1 });
  const { spinning } = await startSpinning();
  await expect(initializeMeowChannel({ worker, threads: 0 })).rejects.toThrow('1 or more');
  await expect(initializeMeowChannel({})).rejects.toThrow('The worker option');
  await initializeMeowChannel({ worker, threads: 1 });
  await expect(spinning).rejects.toThrow('replaced the pool');
  expect(await compute(tasks.sum, [3])).toBe(3);
});
