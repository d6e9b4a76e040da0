import { createServer } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { demoApi } from '../../../examples/server/demo-api.ts';

let server;
beforeAll(async () => {
  server = await createServer({
    configFile: false,
    logLevel: 'silent',
    plugins: [demoApi()],
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, watch: null, ws: false },
  });
  await server.listen();
});
afterAll(() => server.close());

/** A client with a cookie jar of its own. */
function createVisitor() {
  let cookie = '';
  return async (line, body, headers) => {
    const [method, path] = line.split(' ');
    const response = await fetch(new URL(path, server.resolvedUrls.local[0]), {
      method,
      headers: { cookie, ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie;
    return [response.status, await response.json()];
  };
}

const todo = { id: 'a', title: 'Milk', createdAt: '2026-01-01T00:00:00.000Z', completedAt: null };

test('each visitor has todos of their own', async () => {
  const [first, second] = [createVisitor(), createVisitor()];
  await first('PUT /api/todos', [todo]);
  expect(await first('GET /api/todos')).toEqual([200, [todo]]);
  expect((await second('GET /api/todos'))[1]).toHaveLength(3);
});

test('a request that is told to fail changes nothing', async () => {
  const visit = createVisitor();
  expect((await visit('PUT /api/todos', [], { 'Demo-Fail': 'true' }))[0]).toBe(503);
  expect((await visit('GET /api/todos'))[1]).toHaveLength(3);
});

test('a token is shaped like a JWT, and opens the profile until sign-out', async () => {
  const visit = createVisitor();
  const credentials = { email: 'sam.lee@example.com', password: 'long enough' };
  const [, { token }] = await visit('POST /api/session', credentials);
  const profile = (bearer) =>
    visit('GET /api/profile', undefined, { authorization: `Bearer ${bearer}` });
  expect(token).toMatch(/^eyJ[\w-]+\.eyJ[\w-]+\.[\w-]+$/);
  expect(await profile(token)).toMatchObject([200, { name: 'Sam Lee' }]);
  expect((await profile('other'))[0]).toBe(401);
  await visit('DELETE /api/session');
  expect((await profile(token))[0]).toBe(401);
});

test.each(
  [
    ['GET /api/nothing', 404, /no \/api\/nothing.*\/api\/todos/],
    ['POST /api/todos', 405, /Use GET, PUT/],
    ['PUT /api/todos', 400, /not valid JSON/, '{'],
    ['PUT /api/todos', 400, /^body: .*Array/],
    ['PUT /api/todos', 400, /^0\.title: A todo needs a title/, [{ ...todo, title: ' ' }]],
    ['PUT /api/todos', 400, /^0\.createdAt/, [{ ...todo, createdAt: 'today' }]],
    ['PUT /api/todos', 400, /same id/, [todo, todo]],
    ['PUT /api/todos', 413, /over 1 MB/, ' '.repeat(1_000_001)],
    ['POST /api/session', 400, /^email/, { email: 'sam', password: 'long enough' }],
    ['GET /api/feed?cursor=-1', 400, /^cursor: Expected a whole number/],
    ['GET /api/search', 400, /\?query=/],
    ['GET /api/todos', 400, /^demo-latency/, undefined, { 'Demo-Latency': 'slow' }],
  ].map(([line, status, message, body, headers]) => ({ line, status, message, body, headers })),
)('$line answers $status with $message', async ({ line, status, message, body, headers }) => {
  const answer = await createVisitor()(line, body, headers);
  expect(answer).toEqual([status, { error: expect.stringMatching(message) }]);
});
