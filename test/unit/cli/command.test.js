import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { inlineScripts } from '../../../scripts/vite/inline-scripts.js';
import { LATER_INSIGHT, reportOfLaterRelease } from '../../support/later-release.js';
import { act, immutableStore, recordReport } from '../../support/reports.js';
import { projectRoot } from '../../support/serve.js';

const sample = join(import.meta.dirname, '../report/fixtures/version-1.dataflow.json');
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'dataflow command ')));

function run(args, input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/main.js', ...args], {
    cwd: folder,
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, stderr };
}

const report = (...args) => run(['report', sample, ...args]);

// Built outside the checkout, where a stray import of React could not be resolved.
beforeAll(async () => {
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "version": "9.8.7" }');
  await build({
    configFile: false,
    logLevel: 'error',
    plugins: [inlineScripts()],
    ssr: { noExternal: true, external: ['react', 'react-dom'] },
    build: {
      ssr: join(projectRoot, 'cli/main.ts'),
      outDir: join(folder, 'dist'),
    },
  });
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the summary names the bug, the failures, the actions and the redactions', () => {
  const { status, stdout } = report();
  expect(status).toBe(0);
  expect(stdout).toContain('Description\n  Saving fails after I sign in');
  expect(stdout).toContain('#6 SaveTodos: Error: The server is unavailable.');
  expect(stdout).toContain('Request: PUT /api/todos answered 503');
  expect(stdout).toMatch(/#1 .* success .* app +AddTodo .*"Café crème"/);
  expect(stdout).toContain('app: account.token (secret key, 1 value)');
});

test('standard input gives the same, also gzipped', () => {
  const bytes = readFileSync(sample);
  expect(run(['report', '-'], gzipSync(bytes))).toEqual(report());
  expect(run(['report'], bytes)).toEqual(report());
});

test('--json lists every action', () => {
  const summary = JSON.parse(report('--json').stdout);
  expect(summary.device.appVersion).toBe('2.4.0');
  expect(summary.entries).toHaveLength(9);
  expect(summary.entries[5]).toMatchObject({
    id: 6,
    error: { message: 'The server is unavailable.' },
  });
});

test('--state prints one state, or the last of every store', () => {
  expect(JSON.parse(report('--state', '1').stdout)).toMatchObject({
    todos: [{ title: 'Water plants' }, { title: 'Café crème' }],
    tags: { '[Set]': ['home'] },
    counts: { '[Map]': [['added', 1]] },
    seen: '2026-03-01T09:00:00.000Z',
    odd: { nothing: '[undefined]', notANumber: '[NaN]', big: `${2n ** 70n}n` },
  });
  expect(Object.keys(JSON.parse(report('--state', 'now').stdout))).toEqual(['app', 'cart']);
  expect(JSON.parse(report('--state=now', '--store=cart').stdout).items).toHaveLength(3);
});

test('--diff prints what an action changed', () => {
  expect(report('--diff', '#3').stdout).toContain('~ todos[2].done: false -> true');
  expect(report('--diff', '6').stdout).toContain('It changed no state.');
  expect(JSON.parse(report('--diff', '8', '--json').stdout)).toEqual([
    { store: 'cart', kind: 'changed', path: ['items', 1, 'count'], before: 1, after: 5 },
  ]);
});

test.each(['todos[0].done', 'todos.0.done', '["todos", 0, "done"]'])('--blame takes %s', (path) => {
  const entries = JSON.parse(report('--blame', path, '--json').stdout);
  expect(entries.map(({ type }) => type)).toEqual(['AddTodo', 'ToggleTodo']);
});

test('--blame shows the value before and after each action', () => {
  expect(report('--blame', 'todos[0].done').stdout).toMatch(
    /AddTodo.*\n {4}\(absent\) -> false\n.*ToggleTodo.*\n {4}false -> true\n$/,
  );
});

test('each step of a run has its own state, diff and line of blame', async () => {
  const { text } = await recordReport({ busy: false }, async (flow) => {
    const load = async (store) => {
      store.busy = true;
      await Promise.resolve();
      store.busy = false;
    };
    await act(flow, 'Load', load).future;
  });
  const ask = (...args) => run(['report', '-', ...args], text);
  const stateAt = (place) => JSON.parse(ask('--state', place).stdout);
  expect(['start', '1.1', '1'].map(stateAt)).toEqual([
    { app: { busy: false } },
    { busy: true },
    { busy: false },
  ]);
  expect(ask('--state', '1.3').stderr).toContain('The action 1 has no step 3. It has 2 steps.');
  expect(ask('--diff', '1').stdout).toContain(
    'step 1.1:\n~ busy: false -> true\nstep 1.2:\n~ busy: true -> false',
  );
  expect(ask('--blame', 'busy').stdout).toContain('false -> true  (step 1.1)');
  expect(JSON.parse(ask('--blame', 'busy', '--json').stdout)[0].changes).toEqual([
    { before: false, after: true, step: 1 },
    { before: true, after: false, step: 2 },
  ]);
});

test('--blame, who_changed and openReport agree on a value that several stores have', async () => {
  const { text, opened } = await recordReport({ count: 0 }, (flow) => {
    act(flow, 'First', (store) => void (store.count = 1));
    const late = immutableStore('late', { count: 10 });
    late.setState({ count: 11 });
    act(flow, 'Second', (store) => void (store.count = 2));
    late.setState({ count: 12 });
  });
  const blamed = JSON.parse(run(['report', '-', '--blame', 'count', '--json'], text).stdout);
  const { changes } = JSON.parse(run(['ask', '-', 'who_changed', 'path=count'], text).stdout);
  expect(changes.reverse().map(({ after }) => after)).toEqual([1, 11, 2, 12]);
  expect(blamed.map(({ id, changes: [{ after }] }) => ({ id, after }))).toEqual(
    changes.map(({ id, after }) => ({ id, after })),
  );
  expect(opened.blame(['count']).map(({ id }) => id)).toEqual(changes.map(({ id }) => id));
});

test('--html writes a page that reads as the same report, and never over its input', () => {
  expect(report('--html', 'out.html').status).toBe(0);
  expect(run(['report', 'out.html'])).toEqual(report());
  expect(run(['report', 'out.html', '--html', './out.html']).stderr).toContain('another name');
});

test.each([
  [['report', 'absent.json'], 1, 'Cannot read absent.json: there is no such file'],
  [['report', 'dist'], 1, 'it is a folder'],
  [['report', 'package.json'], 1, 'another kind of JSON'],
  [
    ['report', sample, '--state', '99'],
    1,
    'no action with the id 99. Its ids are between 1 and 9.',
  ],
  [['report', sample, '--blame', 'todo[0]'], 1, 'no value at todo[0]'],
  [['report', sample, '--blame', 'a', '--store', 'b'], 1, 'no store "b". It has: app, cart.'],
  [['report', sample, '--html', 'absent/out.html'], 1, 'Cannot write absent/out.html'],
  [['report', sample, '--state', 'last'], 2, '--state takes the id of an action'],
  [['report', sample, '--blame', 'todos[0'], 2, '--blame takes a path'],
  [['report', sample, '--state', '1', '--diff', '1'], 2, 'only one of --state and --diff'],
  [['report', sample, '--jsno'], 2, "Unknown option '--jsno'"],
  [['report', sample, sample], 2, 'one file at a time'],
  [['reprot'], 2, '"reprot" is not a command'],
  [[], 2, 'No command was given'],
])('%j exits with %i', (args, status, message) => {
  expect(run(args)).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('no control character passes from a file to the terminal', async () => {
  const hostile = '\x1b[2J\x1b]0;title\x07\r\x9b31m\x7f\u202eend';
  const { text } = await recordReport(
    {},
    (flow) => act(flow, hostile, (store, value) => void (store[hostile] = value), hostile),
    { description: hostile },
  );
  const outputs = [[], ['--json'], ['--state', '1'], ['--diff', '1']]
    .map((args) => run(['report', '-', ...args], text).stdout)
    .concat(run(['report', '-'], `{"a": ${hostile}}`).stderr);
  for (const output of outputs) {
    expect(output).toContain('\\u001b[2J');
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  expect(JSON.parse(outputs[2])).toEqual({ [hostile]: hostile });
});

test('cycles, __proto__ and objects that are shared 2^40 times can be printed', async () => {
  let shared = ['leaf'];
  for (let level = 0; level < 40; level++) shared = [shared, shared];
  const loop = JSON.parse('{"__proto__": {"admin": true}}');
  loop.self = loop;
  const { text } = await recordReport({ loop, shared });
  const { stdout } = run(['report', '-', '--state', '1'], text);
  expect(JSON.stringify(JSON.parse(stdout).loop)).toBe(
    '{"__proto__":{"admin":true},"self":"[circular]"}',
  );
  expect(stdout.includes('"[repeated]"')).toBe(true);
});

test('--help and --version answer', () => {
  expect(run(['report', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--blame PATH'),
  });
  expect(run(['--version']).stdout).toBe('9.8.7\n');
});

test('the extension command prints the folder, once it is there', () => {
  expect(run(['extension'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('npm run build'),
  });
  const extension = join(folder, 'dist', 'extension');
  mkdirSync(extension);
  writeFileSync(join(extension, 'manifest.json'), '{}');
  const { stdout } = run(['extension']);
  expect(stdout.split('\n')[0]).toBe(extension);
  expect(stdout).toContain('Load unpacked');
  expect(stdout).toContain(join(folder, 'dist', 'extension-firefox', 'manifest.json'));
});

test('it shows kinds of store and insight from a later release', () => {
  const later = reportOfLaterRelease(JSON.parse(readFileSync(sample, 'utf8')));
  writeFileSync(join(folder, 'later.json'), JSON.stringify(later));
  expect(run(['report', 'later.json']).stdout).toContain(`stale-cache: ${LATER_INSIGHT.message}`);
  const { stores } = JSON.parse(run(['report', 'later.json', '--json']).stdout);
  expect(stores).toContainEqual({ name: 'app', kind: 'signals' });
});

test('ask answers the questions of the page tools, with parameters in either form', () => {
  const ask = (...args) => run(['ask', sample, ...args]);
  const failed = ask('list_actions', 'status=error');
  expect(JSON.parse(failed.stdout).actions).toMatchObject([
    { id: 7 },
    { id: 6, type: 'SaveTodos' },
  ]);
  expect(ask('list_actions', '{"status":"error"}')).toEqual(failed);
  expect(JSON.parse(ask('get_action', 'id=6').stdout).error.message).toBe(
    'The server is unavailable.',
  );
  expect(ask('get_state', 'path=todo')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The nearest paths are: todos'),
  });
  expect([ask('blame').status, ask('get_action', '6').status]).toEqual([2, 2]);
});
