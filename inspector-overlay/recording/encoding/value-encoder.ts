import type { Cell } from '../history/cell.js';
import { describe, type DescribedKind } from '../values/describe.js';
import { ownValue } from '../values/structure.js';
import { encodeBytes } from './bytes.js';
import type { EncodedObject, EncodedValue, ObjectKind, PackedValue } from './encoded-value.js';

/** Gives each cell its lasting id, and says whether the reader has yet to get its content. */
export type CellNumbering = (cell: Cell) => [id: number, isNew: boolean];

interface Cells {
  isCell(value: unknown): value is Cell;
  readonly number: CellNumbering;
}

interface Waiting {
  readonly source: object;
  readonly kind: DescribedKind;
  readonly className: string | null;
  readonly cell: number | undefined;
}

/** Longer arrays are checked for being mostly holes. */
const LEAST_SPARSE_LENGTH = 10_000;
/** Text counts as one slot of work for each so many characters. */
const CHARACTERS_PER_SLOT = 200;

/**
 * Turns values into JSON data. `encode` is cheap and only names an object; `take` then writes the
 * table of objects, as much at a time as the caller can afford. Never throws or calls a getter.
 */
export class ValueEncoder {
  readonly #cells: Cells | undefined;
  readonly #indexes = new Map<object, number>();
  readonly #waiting: Waiting[] = [];
  #written = 0;
  #work = 0;

  constructor(cells?: Cells) {
    this.#cells = cells;
  }

  /** Every object that was named has been taken. */
  get done(): boolean {
    return this.#written === this.#waiting.length;
  }

  encode(value: unknown): EncodedValue {
    switch (typeof value) {
      case 'string':
        this.#work += value.length / CHARACTERS_PER_SLOT;
        return value;
      case 'boolean':
        return value;
      case 'number':
        if (Object.is(value, -0)) return ['number', '-0'];
        return Number.isFinite(value) ? value : ['number', String(value) as 'NaN'];
      case 'undefined':
        return ['undefined'];
      case 'bigint':
        return ['bigint', String(value)];
      default:
        return value === null ? null : this.#name(value as object);
    }
  }

  /** The next objects of the table, with about `slots` values in all. */
  take(slots: number): EncodedObject[] {
    const objects: EncodedObject[] = [];
    for (this.#work = 0; !this.done && this.#work < slots;) {
      const object = this.#write(this.#waiting[this.#written++] as Waiting);
      this.#work += object.length;
      objects.push(object);
    }
    return objects;
  }

  #name(value: object): EncodedValue {
    const known = this.#indexes.get(value);
    if (known !== undefined) return [known];
    if (this.#cells?.isCell(value)) {
      const [cell, isNew] = this.#cells.number(value);
      if (isNew) {
        const description = describe(value.initial);
        const className = 'className' in description ? description.className : null;
        this.#waiting.push({ source: value.initial, kind: value.kind, className, cell });
      }
      return ['cell', cell];
    }
    const description = describe(value);
    if (description.kind === 'primitive') return null;
    if (description.kind === 'placeholder') {
      return ['placeholder', description.placeholder.kind, description.placeholder.label];
    }
    this.#indexes.set(value, this.#waiting.length);
    const { kind, className } = description;
    return [this.#waiting.push({ source: value, kind, className, cell: undefined }) - 1];
  }

  #write({ source, kind, className, cell }: Waiting): EncodedObject {
    const object: EncodedObject = [kind];
    let written: ObjectKind = kind;
    try {
      written = this.#fill(object, kind, source);
    } catch {
      // It was readable when it was named: a proxy has been revoked, or a buffer detached.
      object.length = 1;
      if (cell === undefined) return [['object', 'UnreadableObject']];
    }
    if (cell !== undefined) object[0] = [written, className, cell];
    else object[0] = className === null ? written : [written, className];
    return object;
  }

  #fill(object: EncodedObject, kind: DescribedKind, source: object): ObjectKind {
    const add = (value: unknown) => object.push(this.encode(value));
    const addFields = (keys: Iterable<string>, read: (key: string) => unknown) => {
      for (const key of keys) object.push(key, this.encode(read(key)));
    };
    switch (kind) {
      case 'array':
        return this.#fillArray(object, source as unknown[]);
      case 'object':
        addFields(Object.keys(source), (key) => ownValue(source, key)?.value);
        break;
      case 'error': {
        const inherited = ['name', 'message', 'stack'];
        const hidden = ['cause', 'errors'].filter((key) => Object.hasOwn(source, key));
        addFields(new Set([...inherited, ...hidden, ...Object.keys(source)]), (key) =>
          inherited.includes(key) ? Reflect.get(source, key) : ownValue(source, key)?.value,
        );
        break;
      }
      case 'map':
        for (const entry of source as Map<unknown, unknown>) entry.forEach(add);
        break;
      case 'set':
        for (const member of source as Set<unknown>) add(member);
        break;
      case 'date':
        add(Date.prototype.getTime.call(source));
        break;
      case 'regexp':
        object.push((source as RegExp).source, (source as RegExp).flags);
        break;
      case 'url':
        add((source as URL).href);
        break;
      case 'bytes':
        add(encodeBytes(source as ArrayBuffer));
    }
    return kind;
  }

  #fillArray(object: EncodedObject, items: readonly unknown[]): ObjectKind {
    const { length } = items;
    if (
      length > LEAST_SPARSE_LENGTH &&
      ![1, 2, 3].every((quarter) => Math.floor((length * quarter) / 4) in items)
    ) {
      object.push(length);
      for (const key of Object.keys(items)) {
        if (/^\d+$/.test(key)) object.push(Number(key), this.encode(items[Number(key)]));
      }
      return 'sparse';
    }
    for (let index = 0; index < length; index++) {
      const item = items[index];
      object.push(item !== undefined || index in items ? this.encode(item) : ['hole']);
    }
    return 'array';
  }
}

export function encodeValue(value: unknown): PackedValue {
  const encoder = new ValueEncoder();
  return { value: encoder.encode(value), objects: encoder.take(Infinity) };
}
