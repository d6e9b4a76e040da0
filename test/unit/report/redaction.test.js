import { createDataFlow, DataAction, DataStore, defineAction, snapshot } from 'dataflow-kit';
import { createBugReport } from 'dataflow-kit/inspector/production';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createMutator, fingerprint, seedState } from '../../support/random-state.js';
import { act, immutableStore, recordReport, schemaErrors } from '../../support/reports.js';

const HIDDEN = '[redacted]';
const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJzYW0ifQ.c2lnbmF0dXJlLW9mLXNhbQ';

const statesOf = (opened, store = 'app') =>
  opened
    .entries()
    .filter((entry) => entry.store === store)
    .map(({ id }) => opened.stateAt(id));

describe('keys', () => {
  const keys = `password,PASSWORD,newPassword2,password_confirmation,userpassword,pwd,token,
    accessToken,refresh_token,X-CSRF-Token,tokenValue,clientSecret,Authorization,set-cookie,cookies,
    apiKey,API_KEY,x-api-key,APIKey,cardNumber,card number,credit_card_number,cvv,privateKey,
    sessionId,OTP`.split(/,\s*/);

  test.each(keys)('hides the value under %s', async (key) => {
    const { state, report } = await recordReport({ data: { [key]: 'plum', other: 'pear' } });
    expect(state.data).toEqual({ [key]: HIDDEN, other: 'pear' });
    expect(report.redactions).toEqual([
      { where: expect.stringContaining(key), reason: 'key', count: 1 },
    ]);
  });

  test('leaves ordinary data alone', async () => {
    const data = {
      tokenCount: 3,
      maxTokens: 4096,
      tokenType: 'opaque',
      tokenizer: 'bpe-2',
      author: 'Sam',
      secretary: 'Alex',
      cookieConsent: 'granted',
      passwordError: 'Too short',
      showPassword: true,
      token: null,
      password: '',
      spin: 1234,
      auth: { status: 'signed-in', userId: 'user-1042' },
      credentials: 'include',
      fields: ['password', 'email'],
      texts: [
        'Bearer token missing',
        'Failed to refresh token: TypeError',
        'Basic information',
        'order 4242424242424241',
        '1797733946492004',
        '0.4242424242424242',
        '42424242424242420',
        'https://example.com/?max_tokens=100&code=404',
        'at check (http://localhost:5173/src/password.ts:120:15)',
      ],
    };
    const { state, report } = await recordReport({ data: structuredClone(data) });
    expect(state.data).toEqual(data);
    expect(report.redactions).toEqual([]);
  });

  test('empties what a collection of secrets holds, and keeps its shape', async () => {
    const secrets = {
      list: ['a', 7, 8n, true],
      byName: new Map([['github', 'plum']]),
      members: new Set(['plum', 'pear']),
      key: new Uint8Array([1, 2, 3]),
      hook: new URL('https://example.com/hook/plum'),
      rotated: new Date(0),
    };
    const { state } = await recordReport({ secrets }, (flow) => {
      act(flow, 'Change', (store) => {
        store.secrets.members.delete('plum');
        store.secrets.members.add('fig');
        store.secrets.list.push('fig');
        store.secrets.list.length = 4;
      });
    });
    expect(state.secrets).toEqual({
      list: [HIDDEN, '[redacted number]', '[redacted bigint]', true],
      byName: new Map([['github', HIDDEN]]),
      members: new Set([`${HIDDEN} #2`, `${HIDDEN} #3`]),
      key: new Uint8Array(),
      hook: new URL('about:redacted'),
      rotated: new Date(0),
    });
  });

  test('knows a value by the name that stands beside it', async () => {
    const { state } = await recordReport({
      form: [
        { name: 'password', value: 'plum' },
        { name: 'city', value: 'Oslo' },
      ],
      headers: [['X-Api-Key', 'k3J9x0']],
    });
    expect(state.form.map(({ value }) => value)).toEqual([HIDDEN, 'Oslo']);
    expect(state.headers).toEqual([['X-Api-Key', HIDDEN]]);
  });

  test('finds that name in a schema beside the value', async () => {
    const { state } = await recordReport({
      entered: [
        { name: 'first', schema: { type: 'apiKey', in: 'header' }, value: 'k3J9x0' },
        { name: 'second', schema: { type: 'string', label: 'City' }, value: 'Oslo' },
      ],
    });
    expect(state.entered.map(({ value }) => value)).toEqual([HIDDEN, 'Oslo']);
  });

  test('finds that name among any other fields', async () => {
    const others = Object.fromEntries(Array.from('abcdefghij', (letter) => [letter, true]));
    const { state } = await recordReport({
      form: [
        { key: 'row-1', name: 'password', value: 'plum' },
        { ...others, name: 'password', value: 'pear' },
      ],
    });
    expect(state.form.map(({ value }) => value)).toEqual([HIDDEN, HIDDEN]);
  });

  test('knows a value by a name that is written later', async () => {
    const initial = { header: { name: '', value: '' }, pair: ['', ''] };
    const { text } = await recordReport(initial, (flow) => {
      act(flow, 'Fill', ({ header, pair }) => {
        Object.assign(header, { value: 'plum', name: 'Authorization' });
        Object.assign(pair, ['X-Api-Key', 'k3J9x0']);
      });
      const form = immutableStore('form', { editing: { field: 'city', value: '' } });
      form.setState({ editing: { field: 'password', value: 'quince' } });
    });
    expect(text.match(/plum|k3J9x0|quince/g)).toBeNull();
  });
});

describe('shapes', () => {
  test.each([
    [`session ${JWT} ended`, `session ${HIDDEN} ended`],
    [`/login?next=%3Fid%3D${JWT}`, `/login?next=%3Fid%3D${HIDDEN}`],
    ['sent Bearer a1B2c3D4e5.', `sent Bearer ${HIDDEN}.`],
    [`Basic ${btoa('sam:plum')}`, `Basic ${HIDDEN}`],
    ['postgres://sam:plum@db/app', `postgres://sam:${HIDDEN}@db/app`],
    ['/login?next=%2F&access_token=abc#top', `/login?next=%2F&access_token=${HIDDEN}#top`],
    ['{"user":"sam","password":"a \\"b\\" c"}', `{"user":"sam","password":"${HIDDEN}"}`],
    ['4242424242424242', HIDDEN],
    ['Declined 5555 5555 5555 4444.', `Declined ${HIDDEN}.`],
    ['3782-822463-10005', HIDDEN],
    ['X-Api-Key: k3J9x0aa', `X-Api-Key: ${HIDDEN}`],
  ])('%s', async (note, expected) => {
    const { state, report } = await recordReport({ note });
    expect(state.note).toBe(expected);
    expect(report.redactions).toEqual([{ where: 'app: note', reason: 'shape', count: 1 }]);
  });
});

describe('copies', () => {
  const PASSWORD = 'plum & "orchard" 4417/é';

  test('go from earlier states, patches, arguments, errors, addresses and the description', async () => {
    const SignIn = defineAction('SignIn', (action, email, password) => {
      action.store.draft = '';
      action.store.log.push(`/login?u=${email}&p=${encodeURIComponent(password)}`);
      action.store.log.push(
        JSON.stringify({ p: password }),
        new URLSearchParams({ p: password }) + '',
      );
      action.store.attempts.set(password, 1);
      action.store.attempts.set(password, 2);
      action.store.link = new URL(`https://example.com/?p=${encodeURIComponent(password)}`);
      throw new Error(`No account for ${email} with ${password}`, { cause: [password] });
    });
    SignIn.prototype.onException = () => {};
    const { text, opened, state, report } = await recordReport(
      { draft: '', log: [], attempts: new Map(), link: null },
      (flow) => {
        act(flow, 'Type', (store, value) => void (store.draft = value), PASSWORD);
        flow.run(new SignIn('sam', PASSWORD));
      },
      { description: `I typed ${PASSWORD}!` },
    );

    expect(text).not.toMatch(/plum|orchard|4417/);
    expect(statesOf(opened)[0].draft).toBe(HIDDEN);
    expect(state.log).toEqual([`/login?u=sam&p=${HIDDEN}`, `{"p":"${HIDDEN}"}`, `p=${HIDDEN}`]);
    expect(state.attempts).toEqual(new Map([[`${HIDDEN} #1`, 2]]));
    expect(state.link.href).toBe(`https://example.com/?p=${HIDDEN}`);
    expect(opened.entries()[1].error.message).toBe(`No account for sam with ${HIDDEN}`);
    expect(report.description).toBe(`I typed ${HIDDEN}!`);
    expect(schemaErrors(report)).toEqual([]);
  });

  test.each(['s', 'sa', 'sam'])('go from Base64 after the prefix "%s:"', async (user) => {
    const { state } = await recordReport({
      password: 'plum-orchard-4417',
      login: btoa(`${user}:plum-orchard-4417`),
      bytes: new TextEncoder().encode(`${user}:plum-orchard-4417`),
    });
    expect(state.login).toMatch(/^.{0,6}\[redacted].{0,4}$/);
    expect(state.bytes).toHaveLength(0);
  });

  test('of a card number go in any grouping, and as a number', async () => {
    const { state } = await recordReport({
      cardNumber: '4111 1111 1111 1111',
      note: 'Charged 4111-1111-1111-1111',
      raw: 4111111111111111,
    });
    expect(state).toEqual({
      cardNumber: HIDDEN,
      note: `Charged ${HIDDEN}`,
      raw: '[redacted number]',
    });
  });

  test('of a plain word go only where it stands alone', async () => {
    const { state } = await recordReport({
      password: 'garden',
      notes: ['Tried garden', 'gardening'],
    });
    expect(state.notes).toEqual([`Tried ${HIDDEN}`, 'gardening']);
  });

  test('of a short secret go from its own run, and nowhere else', async () => {
    class Unlock extends DataAction {
      password = '1234';
      execute() {
        this.store.message = `${this.password} is wrong`;
      }
    }
    const todos = [{ id: 1234, title: 'Order 1234' }];
    const { state } = await recordReport({ message: '', todos }, (flow) => flow.run(new Unlock()));
    expect(state).toEqual({ message: `${HIDDEN} is wrong`, todos });
  });

  test('of a password typed letter by letter leave no beginning, and harm no other text', async () => {
    const password = 'correct horse';
    const titles = ['c', 'cor', 'correct', 'A correct answer'];
    const { opened, state } = await recordReport({ password: '', titles }, (flow) => {
      for (let end = 1; end <= password.length; end++) {
        act(flow, 'Type', (store, value) => void (store.password = value), password.slice(0, end));
      }
    });
    const typed = opened.entries().filter(({ type }) => type === 'Type');
    expect(typed.map(({ payload }) => [payload].flat()[0])).toEqual(Array(13).fill(HIDDEN));
    expect(state.titles).toEqual(titles);
  });

  test('of a password go also if a letter too many was typed and deleted', async () => {
    const { state } = await recordReport({ password: '', log: ['Refused swordfish'] }, (flow) => {
      for (const typed of ['swordfis', 'swordfish', 'swordfishh', 'swordfish']) {
        act(flow, 'Type', (store) => void (store.password = typed));
      }
    });
    expect(state.log).toEqual([`Refused ${HIDDEN}`]);
  });

  test('of what merely stands beside a token stay', async () => {
    const { state } = await recordReport({
      token: { value: 'k3J9x0aa', type: 'access', expires: 1900000000, since: '2026-01-02T03:04' },
      others: ['k3J9x0aa', 'access', 1900000000, '2026-01-02T03:04'],
    });
    expect(state.others).toEqual([HIDDEN, 'access', 1900000000, '2026-01-02T03:04']);
  });
});

test('a secret that is placed anywhere, in any order, is never in the report', async () => {
  const secret = fc.string({ minLength: 2, maxLength: 12 }).map((text) => `Zq9${text}Xv7`);
  const placings = {
    field: (store, text) => void (store.note = text),
    sentence: (store, text) => void store.list.unshift(`before${text}after`),
    removed: (store, text) => void (store.list.push({ text }), store.list.pop()),
    key: (store, text) => (store.byName[text] ??= { count: 1 }).count++,
    deletedKey: (store, text) => delete store.byName[text],
    mapKey: (store, text) => void store.map.set({ text }, [text]).set(text, 1),
    member: (store, text) => store.set.delete(text) || store.set.add(text).size,
    sorted: (store, text) => void (store.list = [text, ...store.list].reverse()),
    label: (store, text) => void (store.note = Symbol(text)),
    error: (store, text) =>
      void (store.note = new Error(encodeURIComponent(text), { cause: text })),
    result: (_, text) => new Set([[text]]),
  };
  const names = fc.array(fc.constantFrom(...Object.keys(placings)), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(secret, names, names, async (text, before, after) => {
      const initial = { note: '', list: ['kept'], byName: {}, map: new Map(), set: new Set() };
      const recorded = await recordReport(initial, (flow) => {
        for (const name of before) act(flow, name, placings[name], text);
        act(flow, 'SignIn', () => {}, { password: text });
        for (const name of after) act(flow, name, placings[name], text);
      });
      expect(recorded.text).not.toMatch(/Zq9|Xv7/);
      expect(recorded.state.list).toContain('kept');
      const toggles = [...before, ...after].filter((name) => name === 'member').length;
      expect(recorded.state.set.size).toBe(toggles % 2);
    }),
    { seed: 5, numRuns: 150 },
  );
});

test('follows an immutable store into objects that later patches change', async () => {
  const { opened } = await recordReport({}, () => {
    const store = immutableStore('users', { users: [{ name: 'Sam', apiKeys: { web: 'a' } }] });
    const setWeb = (index, web) =>
      store.setState(({ users }) => ({
        users: users.with(index, { ...users[index], apiKeys: { ...users[index].apiKeys, web } }),
      }));
    store.setState(({ users }) => ({ users: [{ name: 'Alex', apiKeys: { web: 'b' } }, ...users] }));
    setWeb(1, 'c');
    setWeb(0, 'd');
  });
  const states = statesOf(opened, 'users');
  expect(states.length).toBeGreaterThanOrEqual(3);
  expect(states.at(-1).users.map(({ name }) => name)).toEqual(['Alex', 'Sam']);
  const apiKeys = states.flatMap(({ users }) => users.map((user) => user.apiKeys.web));
  expect(new Set(apiKeys)).toEqual(new Set([HIDDEN]));
});

describe('the redact option', () => {
  const clinic = () => ({
    patients: [
      { name: 'Sam', date_of_birth: 'May 1', diagnosis: 'flu', IBAN2: 'x', notes: { a: 'b' } },
    ],
    diagnosis: 'none',
  });
  const [sam] = clinic().patients;

  test.each([
    ['a key', 'dateOfBirth', { date_of_birth: HIDDEN }],
    ['a pattern', /^iban/gi, { IBAN2: HIDDEN }],
    ['a path', [['patients', '*', 'diagnosis']], { diagnosis: HIDDEN }],
    ['a path as text', 'patients[0].diagnosis', { diagnosis: HIDDEN }],
    [
      'a function of the path',
      (path) => path.join() === 'patients,0,notes',
      { notes: { a: HIDDEN } },
    ],
    ['a function of the value', (_, value) => value?.a === 'b', { notes: { a: HIDDEN } }],
  ])('takes %s', async (_, redact, change) => {
    const { state, report } = await recordReport(clinic(), undefined, { redact });
    expect(state).toEqual({ patients: [{ ...sam, ...change }], diagnosis: 'none' });
    expect(report.redactions.map(({ reason }) => reason)).toEqual(['rule']);
  });

  test('finds a shared object by its second path', async () => {
    const person = { phone: '555' };
    const redact = [['selected', 'phone']];
    const { state } = await recordReport({ all: [person], selected: person }, undefined, {
      redact,
    });
    expect(state.all).toEqual([{ phone: HIDDEN }]);
  });

  test('asks a function about an object that has come to match it', async () => {
    const redact = (_, value) => value?.flags?.private === true;
    const note = (text) => ({ flags: { private: false }, text });
    const play = (flow) => {
      act(flow, 'Hide', ({ notes }) => void (notes[0].flags.private = true));
      // Two rows start as one object, and only the first becomes private.
      const blank = { flags: null, text: '' };
      const store = immutableStore('rows', { first: blank, second: blank });
      store.setState({ first: { flags: { private: true }, text: 'quince' } });
      store.setState({ second: { ...blank, flags: { private: false } } });
    };
    const initial = { notes: [note('plum'), note('pear')] };
    const { state, text } = await recordReport(initial, play, { redact });
    expect(state.notes.map((each) => each.text)).toEqual([HIDDEN, 'pear']);
    expect(text).not.toContain('quince');
  });

  test('shows a function every kind of container as it was first and last', async () => {
    for (let seed = 1; seed <= 20; seed++) {
      const mutate = createMutator(seed);
      const expected = [fingerprint(seedState())];
      const play = (flow) => {
        for (let step = 0; step < 60; step++) act(flow, 'Change', ({ data }) => void mutate(data));
        expected.push(fingerprint(flow.getStore().data));
      };
      const seen = [];
      const redact = (path, value) => {
        if (path.join() === 'data') seen.push(value);
      };
      await recordReport({ data: seedState() }, play, { redact });
      expect(seen.map(fingerprint)).toEqual(expected);
    }
  });

  test('makes no report if a function throws', async () => {
    const redact = (_, value) => value.startsWith('x');
    await expect(recordReport(clinic(), undefined, { redact })).rejects.toThrow(
      /redact function threw at patients: value.startsWith is not a function/,
    );
  });
});

test("never changes the app's objects or the live history", async () => {
  await recordReport({}, async (_, recorder) => {
    const flow = createDataFlow(Object.assign(new DataStore(), { user: {} }), { name: 'other' });
    act(flow, 'SignIn', (store, token) => void (store.user = { token }), JWT);
    expect(JSON.stringify(await createBugReport({ screenshot: false }))).not.toContain(JWT);
    expect(snapshot(flow.getStore()).user).toEqual({ token: JWT });
    expect(recorder.stateAt(recorder.entries().at(-1).id).user).toEqual({ token: JWT });
    flow.dispose();
  });
});
