import type { ContainerKind } from '../../../core/tooling.js';
import { setField } from '../set-field.js';
import { createPlaceholder, PLACEHOLDER_KINDS } from '../placeholder.js';
import { standInPrototype } from '../stand-in.js';
import { forEachOf, runAtOnce, type Work } from '../../work.js';
import { decodeBytes } from './bytes.js';
import type { PackedValue } from './encoded-value.js';

/** How a decoder reaches the cells of the history that it decodes for. */
export interface CellTable {
  define(id: number, kind: ContainerKind, initial: object): void;
  /** Throws if there is none. */
  find(id: unknown): object;
}

type Type = new (...args: never) => object;

const BASES: Record<string, Type> = {
  object: Object,
  array: Array,
  sparse: Array,
  map: Map,
  set: Set,
  date: Date,
  error: Error,
};
const ERRORS: Type[] = [
  TypeError,
  RangeError,
  SyntaxError,
  ReferenceError,
  EvalError,
  URIError,
  AggregateError,
];
const SPECIAL_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];
/** Reading a BigInt takes more than linear time. */
const MOST_DIGITS = 100_000;

export function malformed(what: string): never {
  throw new TypeError(`The recording is malformed: ${what}.`);
}

const text = (value: unknown): string =>
  typeof value === 'string' ? value : malformed('text was expected');

/** Engines give a new error fields that tell where it was made, which is not where this one was. */
function createBlankError(): Error {
  const error = new Error();
  for (const key of Reflect.ownKeys(error)) Reflect.deleteProperty(error, key);
  // Firefox's own `stack` is an accessor of the prototype, which this hides.
  const stack = { value: undefined, writable: true, configurable: true };
  return Object.defineProperty(error, 'stack', stack);
}

function createBuiltIn(kind: unknown, className: string | null, row: readonly unknown[]): object {
  switch (kind) {
    case 'object':
      return className === '' ? Object.create(null) : {};
    case 'array':
      return [];
    case 'sparse':
      return Object.assign([], { length: row[1] });
    case 'map':
      return new Map();
    case 'set':
      return new Set();
    case 'date':
      return new Date(typeof row[1] === 'number' ? row[1] : NaN);
    case 'regexp':
      return new RegExp(text(row[1]), text(row[2]));
    case 'url':
      return new URL(text(row[1]));
    case 'bytes':
      return decodeBytes(text(row[1]), className);
    case 'error':
      return createBlankError();
    default:
      return malformed('an object is of an unknown kind');
  }
}

/** Rebuilds values from untrusted JSON data. Runs no code, and treats every key as data. */
export class ValueDecoder {
  readonly #cells: CellTable | undefined;
  readonly #objects: object[] = [];

  constructor(cells?: CellTable) {
    this.#cells = cells;
  }

  /** Reads the table of objects, which `decode` then looks values up in. */
  *load(rows: readonly unknown[]): Work<void> {
    // All objects exist before any is filled, which is all that cycles need.
    const kinds: string[] = [];
    yield* forEachOf(rows, (row) => {
      const [kind, object] = this.#create(row);
      kinds.push(kind);
      this.#objects.push(object);
    });
    yield* forEachOf(this.#objects, (object, index) =>
      this.#fill(kinds[index] as string, object, rows[index] as unknown[]),
    );
  }

  decode(value: unknown): unknown {
    if (
      typeof value === 'string' ||
      typeof value === 'number' ||
      typeof value === 'boolean' ||
      value === null
    )
      return value;
    if (!Array.isArray(value)) return malformed('a value is neither a primitive nor a list');
    const [tag, first, second] = value as unknown[];
    if (typeof tag === 'number') return this.#objects[tag] ?? malformed(`object ${tag} is missing`);
    if (tag === 'undefined') return undefined;
    if (tag === 'cell' && this.#cells) return this.#cells.find(first);
    if (tag === 'number' && SPECIAL_NUMBERS.includes(text(first))) return Number(first);
    if (tag === 'bigint' && text(first).length <= MOST_DIGITS && /^-?\d+$/.test(text(first)))
      return BigInt(text(first));
    const kind = tag === 'placeholder' && PLACEHOLDER_KINDS.find((known) => known === first);
    return kind
      ? createPlaceholder(kind, text(second))
      : malformed('a value is of an unknown kind');
  }

  #create(row: unknown): [kind: string, object: object] {
    if (!Array.isArray(row)) return malformed('an object is not a list');
    const [head, given = null, cell] = (Array.isArray(row[0]) ? row[0] : [row[0]]) as unknown[];
    const kind = text(head);
    const className = given === null ? null : text(given);
    let object: object;
    try {
      object = createBuiltIn(kind, className, row);
    } catch (error) {
      // A pattern may use syntax that only the newer engine which wrote it knows.
      if (kind === 'regexp' && error instanceof SyntaxError)
        object = createPlaceholder('host', `/${text(row[1])}/`);
      else return malformed(`an object of the kind "${kind.slice(0, 20)}" cannot be read`);
    }
    const base = Object.hasOwn(BASES, kind) ? BASES[kind] : undefined;
    if (className && base) {
      const builtIn = kind === 'error' && ERRORS.find(({ name }) => name === className);
      Object.setPrototypeOf(
        object,
        builtIn ? builtIn.prototype : standInPrototype(className, base),
      );
    }
    if (cell !== undefined) {
      if (typeof cell !== 'number' || !this.#cells || !base || kind === 'error')
        malformed('a cell is not a container');
      this.#cells.define(cell, (kind === 'sparse' ? 'array' : kind) as ContainerKind, object);
    }
    return [kind, object];
  }

  #fill(kind: string, object: object, row: readonly unknown[]): void {
    if (kind === 'array') {
      const items = object as unknown[];
      for (const item of row.slice(1)) {
        if (Array.isArray(item) && item[0] === 'hole') items.length++;
        else items.push(this.decode(item));
      }
    } else if (kind === 'set') {
      for (const member of row.slice(1)) (object as Set<unknown>).add(this.decode(member));
    } else if (kind === 'object' || kind === 'error' || kind === 'map' || kind === 'sparse') {
      for (let index = kind === 'sparse' ? 2 : 1; index < row.length; index += 2) {
        this.#put(kind, object, row[index], this.decode(row[index + 1]));
      }
    }
  }

  #put(kind: string, object: object, key: unknown, value: unknown): void {
    if (object instanceof Map) object.set(this.decode(key), value);
    else if (kind === 'sparse')
      setField(
        object,
        typeof key === 'number' ? key : malformed('an index is not a number'),
        value,
      );
    else if (
      kind === 'error' &&
      ['name', 'message', 'stack', 'cause', 'errors'].includes(text(key))
    ) {
      Object.defineProperty(object, text(key), { value, writable: true, configurable: true });
    } else setField(object, text(key), value);
  }
}

export function decodeValue(packed: PackedValue): unknown {
  if (!Array.isArray(packed?.objects)) malformed('a value has no table of objects');
  const decoder = new ValueDecoder();
  runAtOnce(decoder.load(packed.objects));
  return decoder.decode(packed.value);
}
