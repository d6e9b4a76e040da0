import fc from 'fast-check';
import jsan from 'jsan';
import { describe, expect, test } from 'vitest';
import { readsOf } from '../../../../recorder/recording/reads.js';
import { readReduxExport } from '../../../../report/redux-export/read-redux-export.js';

const START = 1_700_000_000_000;

/** A history as Redux DevTools keeps it, after trimming: the ids that follow 0 start at 40. */
function historyFile(initial, steps, skippedActionIds = []) {
  const all = [[{ type: '@@INIT' }, initial], ...steps];
  const ids = all.map((_, index) => index && index + 39);
  const record = ([action], index) => [ids[index], { action, timestamp: START + index * 10 }];
  return {
    actionsById: Object.fromEntries(all.map(record)),
    computedStates: all.map(([, state, error]) => ({ state, error })),
    stagedActionIds: ids,
    skippedActionIds,
  };
}

const saved = (file) => JSON.parse(jsan.stringify(file, null, null, true));

function open(file) {
  const read = readReduxExport(saved(file));
  return { ...read, ...readsOf(read.history) };
}

function stateOf(state) {
  const { history, store } = readReduxExport(historyFile({}, [[{ type: 'set' }, state]]));
  return history.stateAt(store, history.now);
}

describe('a history', () => {
  test('has entries with their times, states and blame', () => {
    const state = (count, title) => ({ count, todos: [{ title, due: new Date(3) }] });
    const steps = [
      [{ type: 'counted', by: 1 }, state(1, 'a')],
      [{ type: 'renamed' }, state(1, 'b')],
    ];
    const { entries, stateAt, blame, actionsOnly } = open(historyFile(state(0, 'a'), steps));
    expect(entries()).toMatchObject([
      { type: 'counted', payload: { by: 1 }, startedAt: START + 10, status: 'success' },
      { type: 'renamed', startedAt: START + 20 },
    ]);
    expect(entries().map(({ id }) => stateAt(id))).toEqual([state(1, 'a'), state(1, 'b')]);
    expect(blame(['todos', 0]).map((entry) => entry.type)).toEqual(['renamed']);
    expect(actionsOnly).toBeUndefined();
  });

  test('joins a thunk, and keeps skipped and failed actions', () => {
    const stage = (requestStatus) => ({
      type: `load/${requestStatus}`,
      meta: { requestId: 'one', requestStatus },
    });
    const steps = [
      [stage('pending'), 1],
      [{ type: 'skipped' }, 1],
      [{ type: 'broken' }, 1, 'TypeError: no'],
      [stage('fulfilled'), 2],
    ];
    const opened = open(historyFile(0, steps, [41]));
    expect(opened.history.status.leftOut).toEqual([2]);
    expect(opened.entries()).toMatchObject([
      { type: 'load', status: 'success', duration: 30 },
      { type: 'skipped', status: 'skipped' },
      { type: 'broken', status: 'error', error: 'TypeError: no' },
    ]);
  });

  test('keeps what jsan encodes', () => {
    const shared = { id: 1 };
    const state = { 'a "key"': shared, byId: new Map([[1, shared]]), pattern: /a,b/gi, $jsan: 'u' };
    shared.self = shared;
    const { entries, stateAt } = open(historyFile({}, [[{ type: 'set' }, state]]));
    expect(stateAt(entries()[0].id)).toEqual(state);
  });

  test('round-trips any value that jsan can write', () => {
    const key = fc.stringMatching(/^[a-z ."]{1,3}$/);
    const values = [fc.integer(), fc.string(), fc.constantFrom(NaN, -Infinity, undefined, null)];
    const value = fc.anything({ key, values, withDate: true, withMap: true, withSet: true });
    fc.assert(
      fc.property(value, value, (first, second) => {
        const steps = [first, second].map((held) => [{ type: 'set' }, { held }]);
        const { entries, stateAt } = open(historyFile({}, steps));
        expect(entries().map(({ id }) => stateAt(id).held)).toEqual([first, second]);
      }),
      { seed: 6, numRuns: 200 },
    );
  });

  test('runs no code, and reaches no prototype', () => {
    const state = stateOf(
      JSON.parse(`{
        "run": { "$jsan": "ffunction save() { globalThis.ran = true }" },
        "reach": { "$jsan": "$.constructor.prototype" },
        "__proto__": { "polluted": { "$jsan": "d0" } },
        "unknown": { "$jsan": "?" }
      }`),
    );
    expect(state.run).toEqual({ kind: 'function', label: 'save' });
    expect(state.reach.kind).toBe('omitted');
    expect(state.unknown).toEqual({ $jsan: '?' });
    expect(Object.getOwnPropertyDescriptor(state, '__proto__').value.polluted).toEqual(new Date(0));
    expect([state.polluted, {}.polluted, globalThis.ran]).toEqual(Array(3).fill(undefined));
  });

  test('is refused if it is nested too deeply', () => {
    expect(() => stateOf(JSON.parse('['.repeat(3000) + ']'.repeat(3000)))).toThrow('levels deep');
  });
});

describe('a file of actions', () => {
  const actions = [{ type: 'added', at: new Date(1) }, { type: 'cleared' }];
  const payload = jsan.stringify(actions, null, null, true);

  test('lists them, has no states, and says why', () => {
    const { entries, stateAt, actionsOnly } = open({ payload, preloadedState: '{"count":8}' });
    expect(entries().map((entry) => entry.payload)).toEqual(actions);
    expect(stateAt(entries()[0].id)).toBeUndefined();
    expect(actionsOnly).toEqual({
      actions,
      explanation: expect.stringContaining('reducer'),
      hasPreloadedState: true,
      preloadedState: { count: 8 },
    });
  });

  test('may be a bare array', () => {
    expect(open(actions).actionsOnly).toMatchObject({ actions, hasPreloadedState: false });
  });
});

test.each([[null], [5], [{}], [[]], [[1]], [{ payload: 'text' }], [{ type: 'a', payload: '[]' }]])(
  '%j is not an export',
  (json) => expect(readReduxExport(json)).toBeUndefined(),
);

test.each([
  [{ payload: '[{"type":' }, '"payload" does not hold valid JSON'],
  [{ payload: '[{"type":"a"},5]' }, 'action 2 has no type'],
  [{ payload: '[]', preloadedState: '{' }, '"preloadedState" does not hold valid JSON'],
  [{ ...historyFile(0, []), computedStates: [] }, '1 actions but 0 states'],
  [{ ...historyFile(0, [[{ type: 'a' }, 1]]), actionsById: {} }, 'action 1 is missing'],
  [{ actionsById: {} }, 'no "stagedActionIds"'],
])('a damaged file names the cause: %#', (json, cause) => {
  expect(() => readReduxExport(json)).toThrow(cause);
});
