import * as kit from 'dataflow-kit';
import { expect, test, vi } from 'vitest';
import { findDifferences } from '../../../support/differential/run.js';
import { record } from '../../../support/recording.js';

// Many small programs on the source. test/package/differential.test.js has the other configurations.

test.each([
  ['without', 0],
  ['with', 1000],
])(
  'programs that write to their originals act as on plain objects, %s the recorder',
  async (mode, first) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const recorder = mode === 'with' ? record() : undefined;
    const problems = [];
    for (let seed = first; seed < first + 60; seed++)
      problems.push(...(await findDifferences({ kit, seed, size: 3, recorder })));
    expect(problems).toEqual([]);
    // A program may well write to an item that has left the store.
    expect(warn.mock.calls.filter(([text]) => !text.includes('left the store'))).toEqual([]);
    warn.mockRestore();
  },
);
