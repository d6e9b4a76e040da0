import { defineLoosely, isIndex, type Fields } from './container.js';
import type { TrackedNode } from './tracked-node.js';

// Every change to a node's content, whether it comes through a proxy or from an original. The
// values are slots: an object among them has been adopted already.

/** More arguments than this could overflow the stack. */
const MOST_SPREAD_ITEMS = 5000;

function isOrdinaryKey({ kind }: TrackedNode, key: PropertyKey): boolean {
  return kind === 'array' ? key === 'length' || isIndex(key) : typeof key !== 'symbol';
}

export function setField(node: TrackedNode, key: PropertyKey, value: unknown): void {
  const content = node.content as Fields;
  const present = Object.getOwnPropertyDescriptor(content, key);
  if (present && 'value' in present) {
    if (Object.is(present.value, value)) return;
    content[key] = value;
  } else {
    defineLoosely(content, key, { value, enumerable: true });
  }
  if (isOrdinaryKey(node, key)) return node.wrote({ kind: 'set', key, value });
  node.irregular = true;
  node.wrote({ kind: 'replace' });
}

/** Gives a node a getter, a setter or a hidden field. */
export function defineIrregularField(
  node: TrackedNode,
  key: PropertyKey,
  descriptor: PropertyDescriptor,
): void {
  defineLoosely(node.content, key, descriptor);
  node.irregular = true;
  node.wrote({ kind: 'replace' });
}

export function deleteField(node: TrackedNode, key: PropertyKey): void {
  if (!Object.hasOwn(node.content, key)) return;
  delete (node.content as Fields)[key];
  const isNamedInArray = node.kind === 'array' && !isIndex(key);
  node.wrote(isNamedInArray ? { kind: 'replace' } : { kind: 'delete', key });
}

/** Returns the removed slots. `index` must be within the array. */
export function spliceItems(
  node: TrackedNode,
  index: number,
  count: number,
  items: readonly unknown[],
): unknown[] {
  const content = node.content as unknown[];
  const isLong = items.length > MOST_SPREAD_ITEMS;
  const removed = content.splice(index, count, ...(isLong ? [] : items));
  if (isLong) for (const item of items.concat(content.splice(index))) content.push(item);
  if (removed.length > 0 || items.length > 0)
    node.wrote({ kind: 'splice', index, removed: removed.length, items });
  return removed;
}

/** Keeps the holes of `items`. */
export function replaceItems(node: TrackedNode, items: readonly unknown[]): void {
  const content = node.content as unknown[];
  content.length = 0;
  items.forEach((item, index) => (content[index] = item));
  content.length = items.length;
  node.wrote({ kind: 'replace' });
}

export function setEntry(node: TrackedNode, key: unknown, value: unknown): void {
  const map = node.content as Map<unknown, unknown>;
  if (map.has(key) && Object.is(map.get(key), value)) return;
  map.set(key, value);
  node.wrote({ kind: 'set', key, value });
}

export function addMember(node: TrackedNode, member: unknown): void {
  const set = node.content as Set<unknown>;
  if (set.has(member)) return;
  set.add(member);
  node.wrote({ kind: 'set', key: member, value: null });
}

/** For a Map or a Set. Returns whether the key was there. */
export function deleteEntry(node: TrackedNode, key: unknown): boolean {
  const deleted = (node.content as Set<unknown>).delete(key);
  if (deleted) node.wrote({ kind: 'delete', key });
  return deleted;
}

/** What a Map or Set holds `key` as. One that is present stays, even if its object has changed. */
export function adoptKey(node: TrackedNode, key: unknown): unknown {
  const stored = node.owner.lookUp(key, node);
  return (node.content as Set<unknown>).has(stored) ? stored : node.owner.adopt(key);
}
