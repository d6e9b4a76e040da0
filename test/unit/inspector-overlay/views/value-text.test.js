import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  formatForEditing,
  formatValue,
} from '../../../../inspector-overlay/views/values/format-value.js';
import { parseValue } from '../../../../inspector-overlay/views/values/parse-value.js';

const SEED = { seed: 20261220, numRuns: 400 };

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.constantFrom(undefined, null, true, false, -0, NaN, Infinity, -Infinity),
      fc.double(),
      fc.bigInt(),
      fc.string({ unit: 'binary' }),
      fc.string(),
      fc.date(),
      fc.constantFrom(/a\/[/\]]+/gi, new RegExp(''), new URL('https://example.com/?a="b"')),
      fc.uint8Array(),
      fc.float64Array(),
      fc.bigInt64Array(),
    ),
    fc.array(tie('data'), { maxLength: 4 }),
    fc.dictionary(fc.string(), tie('data'), { maxKeys: 4, noNullPrototype: true }),
    fc.array(fc.tuple(tie('data'), tie('data')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(tie('data'), { maxLength: 3 }).map((members) => new Set(members)),
  ),
}));

describe('formatting and parsing', () => {
  test('any data comes back as it was', () => {
    fc.assert(
      fc.property(data, (value) => {
        expect(parseValue(formatForEditing(value).text)).toStrictEqual(value);
      }),
      SEED,
    );
  });

  test('JSON data is written as JSON, and JSON is read as JSON.parse reads it', () => {
    fc.assert(
      fc.property(fc.json({ stringUnit: 'binary' }), (json) => {
        const value = JSON.parse(json);
        expect(parseValue(json)).toEqual(value);
        expect(JSON.parse(formatValue(value))).toEqual(value);
      }),
      SEED,
    );
  });

  test('any text gives a value or a SyntaxError that says where', () => {
    const pieces = fc.constantFrom(
      ...'{}[]():,"\'\\/ 1-n.'.split(''),
      'new ',
      'Map',
      'Date',
      'Set',
      'a',
    );
    const outcomeOf = (text) => {
      try {
        parseValue(text);
        return 'a value';
      } catch (error) {
        return String(error);
      }
    };
    fc.assert(
      fc.property(fc.string({ unit: pieces }), (text) => {
        expect(outcomeOf(text)).toMatch(/^a value$|^SyntaxError: .* at column \d+\./);
      }),
      { ...SEED, numRuns: 3000 },
    );
  });
});

describe('parseValue', () => {
  test('takes what people type: bare keys, single quotes, trailing commas', () => {
    expect(parseValue(`{ title: 'it\\'s "on"', 2: [.5, -1e3,], }`)).toEqual({
      title: `it's "on"`,
      2: [0.5, -1000],
    });
  });

  test('keeps __proto__ as an ordinary key', () => {
    const value = parseValue('{ __proto__: { admin: true } }');
    expect(Object.keys(value)).toEqual(['__proto__']);
    expect(value.admin).toBeUndefined();
  });

  test.each([
    ['milk', 'milk is not a value at column 1. Text needs quotes.'],
    ['', 'Expected a value at column 1.'],
    ['alert(1)', 'Nothing is run as code.'],
    ['new Function("x")', 'Nothing is run as code.'],
    ['1 + 1', 'Expected nothing more after the value at column 3.'],
    ['{\n  a: 1\n  b: 2 }', 'Expected , or } at line 3, column 3.'],
    ['"open', 'A quote is opened and not closed at column 1.'],
    ['"C:\\users"', 'Write \\\\ for a backslash.'],
    ['new Date("soon")', 'Date needs a time'],
    ['new Date(2030, 1)', 'Date takes one argument here'],
    ['new Map([1])', 'Map needs an array of [key, value] pairs'],
    ['new Uint8Array(1e12)', 'Uint8Array needs an array of numbers'],
    ['[<ƒ save>]', 'Replace it with a value.'],
    ['['.repeat(5000), 'nested over 500 levels deep'],
  ])('explains mistake %#', (text, message) => {
    expect(() => parseValue(text)).toThrow(message);
  });
});

describe('values that are not plain data', () => {
  class Todo {
    title = 'milk';
  }
  const cyclic = {};
  cyclic.self = cyclic;

  test.each([
    [new Todo(), 'the class Todo would be lost'],
    [{ save() {} }, 'is not data'],
    [cyclic, 'it refers to itself'],
    [{ [Symbol('id')]: 1 }, 'the key Symbol(id) is not text'],
    ['x'.repeat(200_000), 'it is too large'],
    [new Error('no'), 'the class Error would be lost'],
  ])('are not offered for editing (%#)', (value, reason) => {
    expect(formatForEditing(value).obstacle).toContain(reason);
  });

  test('are still written out for copying, with no getter called', () => {
    const value = {
      todo: new Todo(),
      cyclic,
      get secret() {
        throw new Error('called');
      },
    };
    const text = formatValue(value);
    expect(text).toContain('"todo": { "title": "milk" }');
    expect(text).toContain('"self": <circular>');
    expect(text).toMatch(/"secret": <get/);
  });

  test('are cut short when sharing would make the text grow without bound', () => {
    let value = [];
    for (let level = 0; level < 100; level++) value = [value, value];
    expect(formatForEditing(value)).toEqual({ obstacle: 'it is too large' });
  });
});
