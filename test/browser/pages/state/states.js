export class Todo {
  done = false;

  constructor(id, title) {
    this.id = id;
    this.title = title;
  }
}

export const everyday = () => ({
  todos: [new Todo(1, 'Buy milk'), new Todo(2, 'Walk the dog'), new Todo(3, 'Call mum')],
  user: { name: 'Ada', tags: new Set(['admin']), seen: new Date(0) },
  note: 'Buy milk on the way home, and then call the plumber today',
  count: 0,
});

export function kinds() {
  const shared = { colour: 'red' };
  const loop = { name: 'loop' };
  loop.self = loop;
  return {
    nothing: undefined,
    notANumber: NaN,
    negativeZero: -0,
    big: 12n,
    date: new Date(0),
    pattern: /a+/gi,
    url: new URL('https://example.com/a'),
    map: new Map().set('1', 'text').set(1, 'number').set({ id: 7 }, 'object'),
    set: new Set(['a']),
    bytes: Uint8Array.of(1, 2),
    error: new TypeError('Outer', { cause: new Error('Inner') }),
    todo: new Todo(1, 'Buy milk'),
    first: shared,
    second: shared,
    loop,
    callback: function onSave() {},
    symbol: Symbol('token'),
    node: document.getElementById('root'),
    promise: Promise.resolve(),
    file: new File([''], 'notes.txt'),
  };
}

export function hostile() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return {
    markup: '<img src=x onerror="window.injected=1">',
    trap: {
      get secret() {
        window.getterCalls++;
        throw new Error('The getter was called.');
      },
    },
    frozen: Object.freeze({ revoked: { proxy } }),
    odd: JSON.parse('{ "__proto__": 1, "": 2, "constructor": 3 }'),
    huge: `${'x'.repeat(3_000_000)}the end`,
    deep: Array.from({ length: 5000 }).reduce((next) => ({ next }), { bottom: 'treasure' }),
  };
}

const manyTodos = () =>
  Array.from({ length: 100_000 }, (_, id) => ({
    id,
    title: `Todo number ${id}, which has a title long enough to make it weigh something`,
    done: false,
  }));

export const longList = () => ({ todos: manyTodos() });

export const longKeyed = () => ({
  todos: Object.fromEntries(manyTodos().map((todo) => [`id-${todo.id}`, todo])),
});
