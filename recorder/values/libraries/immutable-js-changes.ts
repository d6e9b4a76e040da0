// Two forms of an Immutable.js collection share every node of their trees that a change did not
// pass through. No public method shows that, so this file reads the nodes; see docs/private-names.md.
// Where they are not as expected it finds nothing, and its callers list both collections in full.

import { collectionTypeOf, isMutable, type Collection } from './immutable-js.js';

/** A key whose value differs, or that only one side has. */
export type KeyedChange =
  | {
      readonly kind: 'changed';
      readonly key: unknown;
      readonly before: unknown;
      readonly after: unknown;
    }
  | { readonly kind: 'set'; readonly key: unknown; readonly value: unknown }
  | { readonly kind: 'delete'; readonly key: unknown };

/** Each applies to what those before it have left. */
export type CollectionChange =
  | KeyedChange
  | {
      readonly kind: 'splice';
      readonly index: number;
      readonly removed: number;
      readonly items: unknown[];
    };

type Entry = readonly [key: unknown, value: unknown];

interface HashNode {
  readonly nodes?: readonly (HashNode | undefined)[];
  readonly entries?: readonly Entry[];
  readonly entry?: Entry;
}

interface ListNode {
  readonly array?: readonly (ListNode | undefined)[];
}

interface Tree extends Collection {
  readonly size: number;
  readonly _root?: (HashNode & ListNode) | undefined;
  /** A List's items have the places from `_origin` up to `_capacity`. */
  readonly _origin: number;
  readonly _capacity: number;
  readonly _level: number;
  /** A Set's members are the keys of this Map. */
  readonly _map: Tree;
  /** An OrderedMap's entries, with undefined where one was deleted. */
  readonly _list: Tree;
}

const BITS_PER_LEVEL = 5;
const NODE_WIDTH = 1 << BITS_PER_LEVEL;
const MOST_CHANGES = 2000;
/** Each change may bring its neighbours in a node along. */
const MOST_UNSHARED_ENTRIES = MOST_CHANGES * 8;

/** The entries of each tree that lie in no node of the other. */
function unsharedEntries(before: Tree, after: Tree): Map<unknown, unknown>[] | undefined {
  const sides = [before, after].map(({ _root }) => ({
    nodes: new Set<HashNode>(_root && [_root]),
    entries: new Map<unknown, unknown>(),
  }));
  const [old, next] = sides as [(typeof sides)[0], (typeof sides)[0]];
  while (old.nodes.size + next.nodes.size > 0) {
    for (const node of old.nodes) if (next.nodes.delete(node)) old.nodes.delete(node);
    for (const side of sides) {
      const below = new Set<HashNode>();
      for (const { nodes, entries, entry } of side.nodes) {
        if (!nodes && !entries && !entry) return undefined;
        for (const node of nodes ?? []) if (node) below.add(node);
        for (const [key, value] of entry ? [entry] : (entries ?? [])) side.entries.set(key, value);
        if (below.size + side.entries.size > MOST_UNSHARED_ENTRIES) return undefined;
      }
      side.nodes = below;
    }
  }
  return [old.entries, next.entries];
}

function mapChanges(before: Tree, after: Tree): KeyedChange[] | undefined {
  if ([before, after].some(({ size, _root }) => size > 0 && !_root)) return undefined;
  const [old, next] = unsharedEntries(before, after) ?? [];
  if (!old || !next) return undefined;
  const changes: KeyedChange[] = [];
  for (const key of old.keys()) if (!next.has(key)) changes.push({ kind: 'delete', key });
  for (const [key, value] of next) {
    if (!old.has(key)) changes.push({ kind: 'set', key, value });
    else if (!Object.is(old.get(key), value))
      changes.push({ kind: 'changed', key, before: old.get(key), after: value });
  }
  return changes;
}

/** Among the places from `start` up to `end`, which both Lists have, the items that differ. */
function changedItems(before: Tree, after: Tree, start: number, end: number) {
  const changes: KeyedChange[] = [];
  const compare = (from: number, to: number): void => {
    for (let place = Math.max(from, start); place < to; place++) {
      const key = place - after._origin;
      const [was, is] = [before.get(place - before._origin), after.get(key)];
      if (!Object.is(was, is)) changes.push({ kind: 'changed', key, before: was, after: is });
    }
  };
  // The last node of a List is kept outside its tree.
  const tail = Math.max(0, end - NODE_WIDTH);
  type Node = ListNode | undefined;
  const visit = (old: Node, next: Node, level: number, from: number): void => {
    const to = Math.min(tail, from + NODE_WIDTH * 2 ** level);
    if (old === next || to <= Math.max(from, start) || changes.length > MOST_CHANGES) return;
    if (level === 0) return compare(from, to);
    for (let index = 0; index < NODE_WIDTH; index++) {
      const place = from + index * 2 ** level;
      visit(old?.array?.[index], next?.array?.[index], level - BITS_PER_LEVEL, place);
    }
  };
  visit(before._root, after._root, after._level, 0);
  compare(tail, end);
  return changes;
}

function listChanges(before: Tree, after: Tree): CollectionChange[] | undefined {
  const isKnown = (list: Tree) => list._capacity - list._origin === list.size && list._root?.array;
  if (!isKnown(before) || !isKnown(after)) return undefined;
  if (before._level !== after._level || !(after._level > 0)) return undefined;
  const start = Math.max(before._origin, after._origin);
  const end = Math.min(before._capacity, after._capacity);
  if (start >= end || after.size - (end - start) > MOST_CHANGES) return undefined;
  const splice = (index: number, removed: number, added: number): CollectionChange[] => {
    const items = Array.from({ length: added }, (_, offset) => after.get(index + offset));
    return removed + added > 0 ? [{ kind: 'splice', index, removed, items }] : [];
  };
  return [
    ...splice(0, start - before._origin, start - after._origin),
    ...splice(end - after._origin, before._capacity - end, after._capacity - end),
    ...changedItems(before, after, start, end),
  ];
}

function orderedMapChanges({ _list: before }: Tree, { _list: after }: Tree) {
  const changes = before && after && before._origin === after._origin && listChanges(before, after);
  if (!changes) return undefined;
  const edits: KeyedChange[] = [];
  const additions: KeyedChange[] = [];
  for (const change of changes) {
    if (change.kind === 'splice') {
      if (change.removed > MOST_CHANGES) return undefined;
      for (let index = change.index; index < change.index + change.removed; index++) {
        const entry = before.get(index) as Entry | undefined;
        if (entry) edits.push({ kind: 'delete', key: entry[0] });
      }
      for (const entry of change.items as (Entry | undefined)[])
        if (entry) additions.push({ kind: 'set', key: entry[0], value: entry[1] });
    } else if (change.kind === 'changed') {
      const [was, is] = [change.before, change.after] as (Entry | undefined)[];
      if (!was || (is && !Object.is(was[0], is[0]))) return undefined;
      if (!is) edits.push({ kind: 'delete', key: was[0] });
      else if (!Object.is(was[1], is[1]))
        edits.push({ kind: 'changed', key: is[0], before: was[1], after: is[1] });
    }
  }
  return [...edits, ...additions];
}

/** Whether two values are collections of one class, which will stay as they are. */
function areFormsOfOneCollection(before: unknown, after: unknown): boolean {
  if (!collectionTypeOf(after) || !collectionTypeOf(before)) return false;
  if (isMutable(before as object) || isMutable(after as object)) return false;
  return Object.getPrototypeOf(before) === Object.getPrototypeOf(after);
}

/**
 * How one collection differs from another, at a cost that follows the change. Undefined where that
 * cannot be had: for other values, for Records, Stacks and short Lists, and when much has changed.
 */
export function collectionChanges(before: unknown, after: unknown): CollectionChange[] | undefined {
  const type = collectionTypeOf(after);
  if (!type || type.kind === 'object' || !areFormsOfOneCollection(before, after)) return undefined;
  let [old, next] = [before as Tree, after as Tree];
  if (type.kind === 'set') [old, next] = [old._map, next._map];
  if (!old || !next) return undefined;
  const find = type.kind === 'array' ? listChanges : type.ordered ? orderedMapChanges : mapChanges;
  const changes = find(old, next);
  if (!changes || changes.length > MOST_CHANGES) return undefined;
  if (type.kind !== 'set') return changes;
  return changes.filter(({ kind }) => kind !== 'changed');
}
