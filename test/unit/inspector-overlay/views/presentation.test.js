import { expect, test } from 'vitest';
import { errorMessage } from '../../../../recorder/error-message.js';
import { errorChain } from '../../../../inspector-overlay/views/details/error-chain.js';
import { shownPayload } from '../../../../inspector-overlay/views/entries/shown-payload.js';
import { formatDuration } from '../../../../inspector-overlay/views/entries/format-time.js';
import { summaryOf } from '../../../../inspector-overlay/views/entries/summary.js';
import {
  fitWindow,
  shareOf,
  ticksOf,
  zoomWindow,
} from '../../../../inspector-overlay/views/timeline/time-window.js';

test.each([
  [0, '0 ms'],
  [0.26, '0.3 ms'],
  [9.96, '10 ms'],
  [999.6, '1 s'],
  [1250, '1.25 s'],
  [59_999, '1 min 0 s'],
  [119_800, '2 min 0 s'],
])('%d milliseconds read as %s', (milliseconds, text) => {
  expect(formatDuration(milliseconds)).toBe(text);
});

test('an error is shown with its frames, its own fields and its causes', () => {
  const error = Object.assign(new TypeError('Outer\nline', { cause: 'a string' }), { code: 7 });
  const [outer, cause] = errorChain(error);
  expect(outer).toMatchObject({ headline: 'TypeError: Outer\nline', fields: { code: 7 } });
  expect(outer.frames).toMatch(/^at .*presentation\.test\.js/);
  expect(cause).toEqual({ value: 'a string' });
});

test('an error that is its own cause, or that cannot be read, is still shown', () => {
  const looped = new Error('Again');
  looped.cause = looped;
  expect(errorChain(looped)).toHaveLength(1);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(errorChain(proxy)[0].value === proxy).toBe(true);
  expect(errorChain(undefined)).toEqual([{ value: undefined }]);
});

test('a fitted time window holds every run, an unfinished one up to now', () => {
  const shown = fitWindow([{ startedAt: 1000, duration: 50 }, { startedAt: 1020 }], 1400);
  expect(shareOf(shown, 1000)).toBeGreaterThan(0);
  expect(shareOf(shown, 1400)).toBeGreaterThan(0.8);
  expect(shareOf(shown, 1400)).toBeLessThan(1);
});

test('zooming keeps the time under the pointer in place, and has a limit', () => {
  expect(zoomWindow({ from: 0, span: 100 }, 2, 0.8)).toEqual({ from: 40, span: 50 });
  expect(zoomWindow({ from: 0, span: 100 }, 1e9, 0).span).toBe(1);
});

test('ticks fall on round times', () => {
  expect(ticksOf({ from: 130, span: 700 }, 4).times).toEqual([200, 400, 600, 800]);
});

test.each([
  ['action', ['A1', 2], ['seat', ''], { seat: 'A1', 'argument 2': 2 }],
  ['action', ['A1'], undefined, ['A1']],
  ['action', [], undefined, undefined],
  ['worker', [], undefined, []],
])('the %s payload %j with the names %j is shown as %j', (kind, payload, argumentNames, shown) => {
  expect(shownPayload({ kind, payload, argumentNames })).toEqual(shown);
});

const dispatched = (payload, rest) => ({ kind: 'dispatch', type: payload.type, payload, ...rest });

test.each([
  [{ kind: 'action', payload: ['A1', 2], argumentNames: ['seat', 'row'] }, 'seat: "A1", row: 2'],
  [{ kind: 'action', payload: ['A1', { row: 2 }] }, '"A1", {row: 2}'],
  [dispatched({ type: 'add', payload: { id: 7, tags: ['a'] } }), 'id: 7, tags: ["a"]'],
  [dispatched({ type: 'ADD', id: 7, left: undefined }), 'id: 7'],
  [dispatched({ type: 'query', endpointName: 'post', originalArgs: 3 }, { actions: [] }), '3'],
])('a row gives values their keys: %j', (entry, summary) => {
  expect(summaryOf({ entry: { type: 'Book', ...entry } })).toBe(summary);
});

test.each([
  [dispatched({ type: 'signIn', user: 'sam', password: 'plum-4417' })],
  [dispatched({ type: 'auth/setPassword', payload: 'plum-4417' })],
  [dispatched({ type: 'form/change', payload: { name: 'password', value: 'plum-4417' } })],
  [dispatched({ type: 'authorize', payload: { schema: { type: 'apiKey' }, value: 'plum-4417' } })],
  [dispatched({ type: 'CHANGE', meta: { field: 'password' }, payload: 'plum-4417' })],
  [dispatched({ type: 'open', url: 'https://shop.example/?access_token=plum-4417' })],
  [{ kind: 'edit', type: 'Edit', payload: { path: ['password'], value: 'plum-4417' } }],
  [dispatched({ type: 'signIn', password: 'plum-4417' }, { error: new Error('Not plum-4417') })],
])('a row masks a secret: %j', (entry) => {
  expect(summaryOf({ entry })).toContain('••••••');
  expect(summaryOf({ entry })).not.toContain('plum');
});

test('the row of an edit shows the new value, and does not repeat the path', () => {
  const payload = { path: ['seats', 0], value: 99 };
  expect(summaryOf({ entry: { kind: 'edit', type: 'Edit seats[0]', payload } })).toBe('99');
});

test.each([
  [{ message: 'From another frame' }, 'From another frame'],
  ['A sentence', 'A sentence'],
  [new Error(), 'It failed without giving a reason.'],
  [undefined, 'It failed without giving a reason.'],
  [Object.create(null), 'An error that cannot be shown.'],
])('what was thrown always has a message: %o', (thrown, message) => {
  expect(errorMessage(thrown)).toBe(message);
});
