import { CONSTRUCTORS } from './constructors.js';

const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);
const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const DEEPEST = 500;

const SPACE = /\s*/y;
const NAME = /[A-Za-z_$][\w$]*/y;
const WORD = /-?[A-Za-z_$][\w$]*/y;
const BIGINT = /-?\d+n/y;
const NUMBER = /-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/[\\\n])+\/[a-z]*/y;
const PLAIN_TEXT = /[^"'\\]+/y;
const CODE_UNIT = /u[\da-fA-F]{4}|x[\da-fA-F]{2}/y;

class Parser {
  private readonly text: string;
  private index = 0;

  constructor(text: string) {
    this.text = text;
  }

  readAll(): unknown {
    const value = this.readValue(0);
    if (this.peek() !== undefined) this.fail('Expected nothing more after the value');
    return value;
  }

  private fail(problem: string, advice = '', index = this.index): never {
    const lines = this.text.slice(0, index).split('\n');
    const column = `column ${(lines.at(-1) ?? '').length + 1}`;
    const place = this.text.includes('\n') ? `line ${lines.length}, ${column}` : column;
    throw new SyntaxError(`${problem} at ${place}. ${advice}`.trim());
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text)?.[0];
    this.index += found?.length ?? 0;
    return found;
  }

  private peek(): string | undefined {
    this.match(SPACE);
    return this.text[this.index];
  }

  private take(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.index++;
    return true;
  }

  private readList<Item>(close: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(close)) {
      items.push(readItem());
      if (!this.take(',') && this.peek() !== close) this.fail(`Expected , or ${close}`);
    }
    return items;
  }

  private readValue(depth: number): unknown {
    if (depth > DEEPEST) this.fail(`The value is nested over ${DEEPEST} levels deep`);
    if (this.take('[')) return this.readList(']', () => this.readValue(depth + 1));
    // `fromEntries` defines each key, so "__proto__" is a key like any other.
    if (this.take('{')) return Object.fromEntries(this.readList('}', () => this.readField(depth)));
    const next = this.peek();
    if (next === '"' || next === "'") return this.readString();
    if (next === '/') return this.readRegExp();
    if (next === '<') this.fail('A <placeholder> is not data', 'Replace it with a value.');
    const bigint = this.match(BIGINT);
    if (bigint) return BigInt(bigint.slice(0, -1));
    const number = this.match(NUMBER);
    return number ? Number(number) : this.readWord(depth);
  }

  private readField(depth: number): [string, unknown] {
    const next = this.peek();
    const quoted = next === '"' || next === "'";
    const key = quoted ? this.readString() : (this.match(NAME) ?? this.match(NUMBER));
    if (key === undefined) this.fail('Expected a key or }');
    if (!this.take(':')) this.fail('Expected : after the key');
    return [key, this.readValue(depth + 1)];
  }

  private readString(): string {
    const start = this.index;
    const quote = this.text[this.index++];
    let result = '';
    for (;;) {
      result += this.match(PLAIN_TEXT) ?? '';
      const mark = this.text[this.index++];
      if (mark === undefined) this.fail('A quote is opened and not closed', '', start);
      if (mark === quote) return result;
      result += mark === '\\' ? this.readEscape() : mark;
    }
  }

  private readEscape(): string {
    const code = this.match(CODE_UNIT);
    if (code) return String.fromCharCode(parseInt(code.slice(1), 16));
    const letter = this.text[this.index] ?? '';
    if (/\w/.test(letter) && !ESCAPES[letter]) {
      this.fail(`\\${letter} is not an escape`, 'Write \\\\ for a backslash.', this.index - 1);
    }
    this.index++;
    return ESCAPES[letter] ?? letter;
  }

  private readRegExp(): RegExp {
    const start = this.index;
    const literal = this.match(REGEXP) ?? this.fail('A regular expression is not closed');
    const end = literal.lastIndexOf('/');
    return this.build(start, () => new RegExp(literal.slice(1, end), literal.slice(end + 1)));
  }

  private readWord(depth: number): unknown {
    const start = this.index;
    const word = this.match(WORD) ?? this.fail('Expected a value', 'Text needs quotes.');
    if (WORDS.has(word)) return WORDS.get(word);
    if (word === 'new') this.peek();
    const name = word === 'new' ? (this.match(NAME) ?? word) : word;
    const construct = CONSTRUCTORS.get(name);
    if (!construct || !this.take('(')) {
      const advice =
        this.peek() === '('
          ? 'Nothing is run as code. Date, Map, Set, URL and typed arrays can be made.'
          : 'Text needs quotes.';
      this.fail(`${name.slice(0, 40)} is not a value`, advice, start);
    }
    const args = this.readList(')', () => this.readValue(depth + 1));
    if (args.length > 1) this.fail(`${name} takes one argument here`, '', start);
    return this.build(start, () => construct(args[0]));
  }

  private build<Value>(start: number, make: () => Value): Value {
    try {
      return make();
    } catch (error) {
      return this.fail((error as Error).message, '', start);
    }
  }
}

/**
 * Reads JSON, and what `formatValue` adds to it: `undefined`, `NaN`, `Infinity`, `12n`, `/a/i`,
 * `new Date("…")` and the like. Keys need no quotes, and single quotes and trailing commas are
 * fine. Nothing is evaluated. Throws a SyntaxError whose message is fit to show.
 */
export function parseValue(text: string): unknown {
  return new Parser(text).readAll();
}
