import { createBugReport } from 'dataflow-kit/inspector/production';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { act, immutableStore, recordReport, schemaErrors } from '../../support/reports.js';

const key = fc.oneof(
  fc.constantFrom('__proto__', 'constructor', 'toJSON', 'id', ''),
  fc.string({ maxLength: 4 }),
);
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.constantFrom(
        undefined,
        null,
        true,
        false,
        NaN,
        Infinity,
        -Infinity,
        -0,
        '</script>',
        '\ud800',
      ),
      fc.double(),
      fc.bigInt(),
      fc.string({ unit: 'binary', maxLength: 5 }),
      fc.date(),
      fc.constantFrom(/a[/]b/giu, /(?:)/, new URL('https://example.com/a?b=c#d')),
      fc.oneof(fc.uint8Array(), fc.int16Array(), fc.float64Array(), fc.bigInt64Array()),
      fc.uint8Array().map(({ buffer }) => buffer),
    ),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.sparseArray(tie('value'), { maxLength: 5 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
    fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(tie('value'), { maxLength: 3 }).map((members) => new Set(members)),
    tie('value').map((cause) => new RangeError('Out of range', { cause })),
  ),
}));

/** A form that equality can judge exactly: a key named `constructor` misleads Vitest's own. */
function outline(value) {
  if (typeof value !== 'object' || !value) return value;
  const tag = Object.prototype.toString.call(value);
  if (value instanceof Date) return [tag, value.getTime()];
  if (value instanceof RegExp || value instanceof URL) return [tag, String(value)];
  if (value instanceof Error) return [value.name, value.message, value.stack, outline(value.cause)];
  if (value instanceof ArrayBuffer) return [tag, ...new Uint8Array(value)];
  if (!Array.isArray(value) && Symbol.iterator in value) return [tag, ...[...value].map(outline)];
  const fields = Object.entries(value).map(([name, field]) => [name, outline(field)]);
  return [
    tag,
    Array.isArray(value) && value.length,
    Object.fromEntries(fields.map(([name, field]) => [`.${name}`, field])),
  ];
}

test('every kind of value comes back from states and payloads, in both kinds of store', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(anyValue, { minLength: 1, maxLength: 4 }), async (values) => {
      const expected = values.map(outline);
      const { opened, report, text } = await recordReport({ value: 0 }, (flow) => {
        const plain = immutableStore('plain', { value: 0 });
        for (const [turn, value] of values.entries()) {
          plain.setState({ value, turn });
          act(flow, 'Put', (store) => void (store.value = value), { value });
        }
      });
      const puts = opened.entries().filter(({ type }) => type === 'Put');
      const sets = opened
        .entries()
        .filter(({ store }) => store === 'plain')
        .slice(-values.length);
      const stateOf = ({ id }) => outline(opened.stateAt(id).value);
      expect(puts.map(stateOf)).toEqual(expected);
      expect(sets.map(stateOf)).toEqual(expected);
      expect(puts.map(({ payload }) => outline([payload].flat()[0].value))).toEqual(expected);
      expect(JSON.parse(text)).toStrictEqual(report);
      expect(schemaErrors(report)).toEqual([]);
    }),
    { seed: 5, numRuns: 150 },
  );
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test('class names, shared objects and cycles are kept, and functions are labelled', async () => {
  class Todo {
    title = 'Milk';
    onDone = function celebrate() {};
  }
  const todo = new Todo();
  todo.self = todo;
  const { state } = await recordReport({ todos: [todo], selected: todo });
  expect(state.selected.constructor.name).toBe('Todo');
  expect(state.todos[0]).toBe(state.selected);
  expect(state.selected.self).toBe(state.selected);
  expect(state.selected.onDone).toEqual({ kind: 'function', label: 'celebrate' });
});

test('an opened report answers the four reads as the recorder did', async () => {
  const reads = (source) => ({
    entries: source.entries().slice(0, 8),
    todos: source
      .entries()
      .slice(0, 8)
      .map(({ id }) => source.stateAt(id).todos),
    blame: source.blame(['todos', 1, 'done']).map(({ type }) => type),
    insights: source.insights(),
  });
  let live;
  const { opened } = await recordReport(
    { todos: [] },
    (flow, recorder) => {
      for (const title of 'cabde')
        act(flow, 'Add', (store) => void store.todos.push({ title, done: false }));
      act(flow, 'Toggle', (store) => void (store.todos[2].done = true));
      act(flow, 'Sort', (store) => void store.todos.sort((a, b) => a.title.localeCompare(b.title)));
      act(
        flow,
        'Drop',
        (store) => void (store.todos = store.todos.filter(({ title }) => title !== 'd')),
      );
      live = reads(recorder);
    },
    { insights: { rapidFireSync: 3, slowMs: Infinity } },
  );
  expect(live.blame).toContain('Toggle');
  expect(live.insights).toHaveLength(1);
  expect(reads(opened)).toEqual(live);
});

test('a state nested 20,000 deep is redacted and read', async () => {
  let chain = { password: 'plum' };
  for (let depth = 0; depth < 20_000; depth++) chain = { next: chain };
  const { opened } = await recordReport({}, () => {
    immutableStore('deep', {}).setState({ chain });
  });
  let link = opened.stateAt(opened.entries().findLast(({ store }) => store === 'deep').id).chain;
  while (link.next) link = link.next;
  expect(link).toEqual({ password: '[redacted]' });
});

test('10,000 actions on a 1 MB state take under three times the state plus 500 bytes each', async () => {
  const todos = Array.from({ length: 10_000 }, (_, id) => ({
    id,
    title: `Todo ${id} `.padEnd(64, 'x'),
    done: false,
  }));
  const stateSize = JSON.stringify(todos).length;
  const { text, state } = await recordReport({ todos }, (flow) => {
    const toggle = (store, id) => void (store.todos[id].done = true);
    for (let id = 1; id < 10_000; id++) act(flow, 'ToggleTodo', toggle, id);
  });
  expect(state.todos.filter(({ done }) => done)).toHaveLength(9999);
  expect(text.length).toBeLessThan(3 * stateSize + 500 * 10_000);
});

test('without a page, the report says why it has no screenshot', async () => {
  await recordReport({}, async () => {
    const report = await createBugReport();
    expect(report.screenshot).toBeNull();
    expect(report.notes).toEqual([expect.stringContaining('There is no page to draw')]);
    expect(schemaErrors(report)).toEqual([]);
  });
});

test('wrong options are named', async () => {
  await expect(createBugReport('It crashed')).rejects.toThrow('takes an object');
  await expect(createBugReport({ description: 7 })).rejects.toThrow('must be a string');
  await expect(createBugReport({ screenshot: 'no' })).rejects.toThrow('true or false');
});
