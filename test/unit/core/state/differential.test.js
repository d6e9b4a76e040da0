import * as kit from 'dataflow-kit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findDifferences, isUnexpectedWarning } from '../../../support/differential/run.js';
import { createWait } from '../../../support/differential/waits.js';
import { createRandom } from '../../../support/random-state.js';
import { record } from '../../../support/recording.js';

// Many small programs on the source. test/package/differential.test.js has the other configurations.

test.each([
  ['without', 0],
  ['with', 1000],
])(
  'programs that write to their originals act as on plain objects, %s the recorder',
  async (mode, first) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const recorder = mode === 'with' ? record() : undefined;
    const problems = [];
    for (let seed = first; seed < first + 60; seed++)
      problems.push(...(await findDifferences({ kit, seed, size: 3, recorder })));
    expect(problems).toEqual([]);
    expect(warn.mock.calls.flat().filter(isUnexpectedWarning)).toEqual([]);
  },
);

test('a seed alone decides the order of overlapping runs, however long each one works', async () => {
  async function orderOf(slowRun) {
    const wait = createWait(createRandom(1));
    const order = [];
    const run = async (id) => {
      for (let step = 0; step < 10; step++) {
        const resumed = wait();
        if (id === slowRun) for (const end = Date.now() + 5; Date.now() < end;);
        await resumed;
        order.push(id);
      }
    };
    await Promise.all([0, 1, 2].map(run));
    return order.join('');
  }
  const orders = [await orderOf(0), await orderOf(1), await orderOf(2)];
  expect(orders).toEqual(Array(3).fill(orders[0]));
  expect(orders[0]).not.toMatch(/^0+1+2+$/);
});
