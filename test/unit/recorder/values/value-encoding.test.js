import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeValue } from '../../../../recorder/values/encoding/value-decoder.js';
import { encodeValue } from '../../../../recorder/values/encoding/value-encoder.js';

const roundTrip = (value) => decodeValue(JSON.parse(JSON.stringify(encodeValue(value))));

test('any value comes back equal', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    withUnicodeString: true,
    key: fc.oneof(
      fc.constantFrom('__proto__', 'length', 'toJSON'),
      fc.stringMatching(/^[a-z]{0,3}$/),
    ),
  });
  fc.assert(
    fc.property(anything, (value) => {
      expect(roundTrip(value)).toStrictEqual(value);
    }),
    { seed: 7, numRuns: 500 },
  );
});

test('special values keep their kind', () => {
  const values = [
    undefined,
    NaN,
    -0,
    -Infinity,
    10n ** 30n,
    /a/giu,
    new URL('https://example.test/?a'),
    new DataView(new ArrayBuffer(2)),
  ];
  expect(roundTrip(values)).toStrictEqual(values);
});

test('errors keep their class, stack, cause and fields', () => {
  class HttpError extends Error {
    status = 503;
  }
  const error = new HttpError('down', { cause: new TypeError('socket') });
  const decoded = roundTrip(error);
  expect([decoded.constructor.name, decoded.message, decoded.stack, decoded.status]).toEqual([
    'HttpError',
    'down',
    error.stack,
    503,
  ]);
  expect(decoded.cause).toBeInstanceOf(TypeError);
});

test('class names, shared references and cycles are kept, through any number of trips', () => {
  class Node {}
  const node = new Node();
  node.self = node;
  const [first, map] = roundTrip(roundTrip([node, new Map([[node, node]])]));
  expect(first.constructor.name).toBe('Node');
  expect(first.self).toBe(first);
  expect(map.get(first)).toBe(first);
});

test('what cannot be sent becomes a labelled placeholder', () => {
  const values = [
    function save() {},
    Symbol('id'),
    Promise.resolve(),
    new Event('click'),
    new File(['abc'], 'a.txt'),
    new WeakMap(),
  ];
  expect(roundTrip(values).map(({ kind, label }) => `${kind} ${label}`)).toEqual([
    'function save',
    'symbol id',
    'promise Promise',
    'event Event click',
    'file a.txt (3 bytes)',
    'host WeakMap',
  ]);
});

test('an array of holes takes no room', () => {
  const sparse = Object.assign([], { 4_000_000_000: 'far' });
  expect(JSON.stringify(encodeValue(sparse)).length).toBeLessThan(100);
  expect(roundTrip(sparse)[4_000_000_000]).toBe('far');
});

test.each([
  [{ value: [3], objects: [] }, 'object 3 is missing'],
  [{ value: [0], objects: [['function', 'alert(1)']] }, 'cannot be read'],
  [{ value: {}, objects: [] }, 'neither a primitive nor a list'],
  [{ value: 1 }, 'no table of objects'],
])('malformed data is refused with its cause: %j', (packed, message) => {
  expect(() => decodeValue(packed)).toThrow(message);
});
