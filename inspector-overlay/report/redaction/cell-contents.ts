import type { EncodedPatch, EncodedStep } from '../../recording/encoding/encoded-history.js';
import type { EncodedObject, EncodedValue } from '../../recording/encoding/encoded-value.js';

type Content = (EncodedValue | undefined)[] | Map<string, EncodedValue | undefined>;

function contentOf([head, ...values]: EncodedObject): Content {
  const kind = typeof head === 'string' ? head : head[0];
  if (kind === 'array') return values;
  if (kind === 'set') return new Map(values.map((member) => [JSON.stringify(member), member]));
  const content: Content = kind === 'sparse' ? [] : new Map();
  for (let at = kind === 'sparse' ? 1 : 0; at < values.length; at += 2) {
    put(content, values[at] ?? null, values[at + 1]);
  }
  return content;
}

function put(content: Content, key: EncodedValue, value: EncodedValue | undefined): void {
  if (Array.isArray(content)) Reflect.set(content, String(key), value);
  else content.set(JSON.stringify(key), value);
}

/** Pushes one by one, since a spread of 100,000 items would overflow the stack. */
function append<Item>(list: Item[], items: readonly Item[]): Item[] {
  for (const item of items) list.push(item);
  return list;
}

/**
 * An `open` patch names its object only by a key, so finding that object means replaying the
 * patches before it. This does so for the cells that have such a patch, and for no others.
 */
export class CellContents {
  readonly #contents = new Map<number, Content | undefined>();
  readonly #objectOf: (value: EncodedValue) => EncodedObject | undefined;

  constructor(
    steps: readonly EncodedStep[],
    objectOf: (value: EncodedValue) => EncodedObject | undefined,
  ) {
    this.#objectOf = objectOf;
    for (const { patches } of steps) {
      for (const [cell, kind] of patches) if (kind === 'open') this.#contents.set(cell, undefined);
    }
  }

  /** `first` is the cell's first content. For an `open` patch, gives the value that it opens. */
  apply(patch: EncodedPatch, first: EncodedObject): EncodedValue | undefined {
    const [cell] = patch;
    if (!this.#contents.has(cell)) return undefined;
    const content = this.#contents.get(cell) ?? contentOf(first);
    this.#contents.set(cell, content);
    if (patch[1] === 'open') {
      const key = patch[2];
      return Array.isArray(content) ? content[Number(key)] : content.get(JSON.stringify(key));
    }
    if (patch[1] === 'set') put(content, patch[2], patch[3]);
    else if (patch[1] === 'delete') put(content, patch[2], undefined);
    else if (patch[1] === 'replace') {
      this.#contents.set(cell, contentOf(this.#objectOf(patch[2]) ?? first));
    } else if (!Array.isArray(content)) return undefined;
    else if (patch[1] === 'splice') {
      const [, , index, removed, items] = patch;
      if (items.length < 1000) content.splice(index, removed, ...items);
      else {
        const tail = content.splice(index).slice(removed);
        append(append(content, items), tail);
      }
    } else {
      const arranged: Content = [];
      for (const part of patch[2]) {
        append(
          arranged,
          Array.isArray(part) ? content.slice(part[0], part[0] + part[1]) : [part.item],
        );
      }
      this.#contents.set(cell, arranged);
    }
    return undefined;
  }
}
