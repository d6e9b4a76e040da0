import type { ContainerKind } from '../../../core/tooling.js';
import { describe, type DescribedKind } from '../describe.js';
import type { EncodedObject, EncodedValue, ObjectHead, PackedValue } from './encoded-value.js';
import { contentOf, HOLE, type ObjectContent } from './object-content.js';

/** What the encoder needs of one of a history's cells. */
interface EncodableCell {
  readonly kind: ContainerKind;
  readonly initial: object;
}

/** Gives each cell its lasting id, and says whether the reader has yet to get its content. */
export type CellNumbering<Cell> = (cell: Cell) => [id: number, isNew: boolean];

/** How an encoder reaches the cells of the history that it encodes. */
interface Cells {
  isCell(value: unknown): value is EncodableCell;
  number(cell: EncodableCell): ReturnType<CellNumbering<EncodableCell>>;
}

interface Waiting {
  readonly source: object;
  readonly kind: DescribedKind;
  readonly className: string | null;
  readonly cell: number | undefined;
}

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
  /** A long object takes more than one call of `take`. */
  #unfinished: { readonly content: ObjectContent; readonly row: EncodedObject } | undefined;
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
      const object = this.#write(slots);
      if (!object) break;
      objects.push(object);
      this.#unfinished = undefined;
      this.#written++;
      this.#work++;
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

  /** Goes on with the next object. Undefined if the work ran out before its end. */
  #write(slots: number): EncodedObject | undefined {
    const { source, kind, className, cell } = this.#waiting[this.#written] as Waiting;
    try {
      if (!this.#unfinished) {
        const content = contentOf(kind, source);
        const head: ObjectHead =
          cell !== undefined
            ? [content.kind, className, cell]
            : className === null
              ? content.kind
              : [content.kind, className];
        this.#unfinished = { content, row: [head] };
      }
      const { content, row } = this.#unfinished;
      for (; row.length <= content.length; this.#work++) {
        if (this.#work >= slots) return undefined;
        const slot = content.slotAt(row.length - 1);
        row.push(slot === HOLE ? ['hole'] : this.encode(slot));
      }
      return row;
    } catch {
      // It was readable when it was named: a proxy has been revoked, or a buffer detached.
      return [cell === undefined ? ['object', 'UnreadableObject'] : [kind, className, cell]];
    }
  }
}

export function encodeValue(value: unknown): PackedValue {
  const encoder = new ValueEncoder();
  return { value: encoder.encode(value), objects: encoder.take(Infinity) };
}
