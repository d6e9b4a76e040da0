import { copyContainer, isIndex, isObject, isSameList, type Fields } from './container.js';
import { addMember, adoptKey, deleteEntry, deleteField, setEntry, setField } from './edits.js';
import { Link } from './link.js';
import { liveNodeOf } from './tracked-node.js';
import { warnOfAmbiguity } from './warnings.js';

/**
 * Adding a key through the store first looks for keys that were added to the original, to keep their
 * order. Past this many keys that costs too much: an object is then not searched, and a Map or Set
 * only if its size has changed.
 */
const MOST_ORDERED_KEYS = 100;

/** The keys that were added at the end: the new ones, and those that were deleted and set again. */
function appendedKeys<Key>(before: readonly Key[], now: readonly Key[]): Key[] {
  let kept = 0;
  for (const key of before) if (kept < now.length && Object.is(key, now[kept])) kept++;
  return now.slice(kept);
}

/** The keys whose order is that of their adding. An object sorts the others, or lists them apart. */
function orderedKeysOf(fields: object): string[] {
  return Object.keys(fields).filter((key) => !isIndex(key));
}

export class ObjectLink extends Link<Fields> {
  /** The number of the original's keys at the last full comparison. */
  declare size: number | undefined;

  catchUp(): void {
    if (!this.hasChanged()) return;
    const { original, base } = this;
    const appended = new Set<PropertyKey>(
      appendedKeys(orderedKeysOf(base), orderedKeysOf(original)),
    );
    for (const key of new Set([...Reflect.ownKeys(base), ...Reflect.ownKeys(original)]))
      if (!appended.has(key)) this.catchUpField(key);
    for (const key of appended) {
      if (Object.hasOwn(base, key)) this.#moveToEnd(key);
      this.catchUpField(key);
    }
    this.base = copyContainer('object', original, this.node.irregular) as Fields;
  }

  catchUpAt(key: PropertyKey): void {
    this.catchUpField(key);
  }

  override beforeWrite(key: PropertyKey): void {
    const addsKey = !Object.hasOwn(this.node.content, key);
    if (addsKey && this.diverged && (this.size ?? 0) <= MOST_ORDERED_KEYS) this.catchUp();
    else super.beforeWrite(key);
  }

  /** Runs for every object of an assignment, so the usual case is kept quick. */
  override hasChanged(): boolean {
    const { original, base } = this;
    const keys = Object.keys(original);
    if (this.diverged || keys.length > MOST_ORDERED_KEYS) this.size = keys.length;
    if (this.node.irregular || Object.getOwnPropertySymbols(original).length > 0)
      return super.hasChanged();
    if (!isSameList(keys, Object.keys(base))) return true;
    for (const key of keys) if (!Object.is(original[key], base[key])) return true;
    return false;
  }

  #moveToEnd(key: PropertyKey): void {
    const { node } = this;
    const field = Object.getOwnPropertyDescriptor(node.content, key);
    if (!field || !('value' in field)) return;
    this.carry(() => {
      deleteField(node, key);
      setField(node, key, field.value);
    });
  }
}

/** A Set is read as a Map that has no `get`. */
type Collection = Map<unknown, unknown>;

export class CollectionLink extends Link<Collection> {
  catchUp(): void {
    if (!this.hasChanged()) return;
    const { node, original, base } = this;
    const before = [...base.keys()];
    const appended = new Set(appendedKeys(before, [...original.keys()]));
    for (const key of before) if (!appended.has(key)) this.#catchUpEntry(key);
    const wasCleared = before.length > 1 && base.size === 0;
    if (process.env.NODE_ENV !== 'production' && wasCleared && (node.content as Collection).size)
      warnOfAmbiguity(node);
    for (const key of appended) {
      if (base.has(key)) this.#moveToEnd(key);
      this.#catchUpEntry(key);
    }
    this.base = copyContainer(node.kind, original, false) as Collection;
  }

  catchUpAt(key: unknown): void {
    // The app may ask with the live item for a key that the original holds as its own object.
    const ownObject = isObject(key) && liveNodeOf(key)?.link?.original;
    if (ownObject) this.#catchUpEntry(ownObject);
    this.#catchUpEntry(key);
  }

  override beforeWrite(key: unknown): void {
    if (this.diverged && this.#isWorthComparing()) this.catchUp();
    else super.beforeWrite(key);
  }

  currentSize(): number {
    if (!this.diverged) return this.original.size;
    if (this.#isWorthComparing()) this.catchUp();
    return (this.node.content as Collection).size;
  }

  /** An equal size proves nothing: one key may have been deleted and another added. */
  #isWorthComparing(): boolean {
    const { size } = this.original;
    return size !== this.base.size || size <= MOST_ORDERED_KEYS;
  }

  override hasChanged(): boolean {
    const { original, base } = this;
    return (
      !isSameList([...original.keys()], [...base.keys()]) ||
      !isSameList([...original.values()], [...base.values()])
    );
  }

  #catchUpEntry(key: unknown): void {
    const { node, original, base } = this;
    const isMap = node.kind === 'map';
    const isPresent = original.has(key);
    const value = isMap ? original.get(key) : undefined;
    if (isPresent === base.has(key) && (!isMap || Object.is(value, base.get(key)))) return;
    this.carry(() => {
      if (!isPresent) {
        deleteEntry(node, node.owner.lookUp(key, node));
        base.delete(key);
      } else if (isMap) {
        setEntry(node, adoptKey(node, key), node.owner.adopt(value));
        base.set(key, value);
      } else {
        addMember(node, adoptKey(node, key));
        (base as unknown as Set<unknown>).add(key);
      }
    });
  }

  #moveToEnd(key: unknown): void {
    const { node } = this;
    const storedKey = node.owner.lookUp(key, node);
    const value = node.kind === 'map' ? (node.content as Collection).get(storedKey) : undefined;
    this.carry(() => {
      if (!deleteEntry(node, storedKey)) return;
      if (node.kind === 'map') setEntry(node, storedKey, value);
      else addMember(node, storedKey);
    });
  }
}
