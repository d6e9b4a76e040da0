import { CopyTag } from './state-node.js';
import { MOST_WATCHED } from './originals.js';
import { expose, nodeOf, probe, TrackedNode } from './tracked-node.js';

type Callback = (...args: unknown[]) => unknown;
type Method = (node: TrackedNode, items: unknown[], args: unknown[], native: Callback) => unknown;

/**
 * The methods of a tracked array that work on the backing array, and so are one operation and not
 * one for each item. The others only read, and go through the proxy.
 */
export const arrayMethods = new Map<PropertyKey, Callback>();

function define(names: string, method: Method): void {
  for (const name of names.split(' ')) {
    arrayMethods.set(name, function (this: object, ...args) {
      const node = nodeOf(this);
      return method(node, node.content as unknown[], args, Reflect.get([], name));
    });
  }
}

/** The index that `splice` takes `start` to mean. */
function indexFor(start: unknown, length: number): number {
  const index = Math.trunc(start as number) || 0;
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

function splice(
  node: TrackedNode,
  start: unknown,
  count: unknown,
  values: unknown[] = [],
): unknown[] {
  const content = node.content as unknown[];
  const items = values.map(node.owner.adopt);
  const removed = content.splice(start as number, count as number, ...items);
  if (removed.length || items.length) {
    node.wrote(
      probe && {
        kind: 'splice',
        index: indexFor(start, content.length - items.length + removed.length),
        removed: removed.length,
        items,
      },
    );
  }
  return removed.map(expose);
}

define('push', (node, items, args) => (splice(node, items.length, 0, args), items.length));
define('unshift', (node, items, args) => (splice(node, 0, 0, args), items.length));
define('pop', (node) => splice(node, -1, 1)[0]);
define('shift', (node) => splice(node, 0, 1)[0]);
define('splice', (node, items, args) =>
  splice(node, args[0], args.length === 1 ? items.length : args[1], args.slice(2)),
);
define('sort reverse fill copyWithin', (node, items, args, native) => {
  const changed = native.apply(
    items.map(probe ? (item) => expose(item, true) : expose),
    args,
  ) as unknown[];
  const adopted = changed.map(node.owner.adopt);
  items.length = 0;
  Object.assign(items, adopted).length = adopted.length;
  node.wrote();
  return node.proxy;
});
define('indexOf lastIndexOf includes', (node, items, [value, ...args], native) =>
  native.call(items, node.owner.lookUp(value), ...args),
);
define(
  'forEach map flatMap findLast findLastIndex some every',
  (node, items, [callback, self], native) => {
    // An item that a callback only tests is seen in passing: the caller is not taken to keep it.
    const inPassing = probe && !/^(forEach|map|flatMap)$/.test(native.name);
    const visit = (item: unknown, index: number) =>
      (callback as Callback).call(self, expose(item, inPassing), index, node.proxy);
    return expose(native.call(items, visit));
  },
);
// The commonest searches have a loop of their own, which is quicker than the native one.
define('find findIndex filter', (node, items, [test, self], { name }) => {
  const filters = name === 'filter';
  const kept = filters ? items.slice() : [];
  const result = filters ? items.slice() : [];
  let count = 0;
  for (let index = 0, { length } = items; index < length; index++) {
    const item = items[index];
    if (filters && !(index in items)) continue;
    const exposed = expose(item, true);
    if (!(test as Callback).call(self, exposed, index, node.proxy)) continue;
    if (probe) expose(item);
    if (!filters) return name === 'find' ? exposed : index;
    kept[count] = item;
    result[count++] = exposed;
  }
  if (!filters) return name === 'find' ? undefined : -1;
  kept.length = result.length = count;
  // A short result is copied like any array, so that the copy follows it for a moment.
  return count > MOST_WATCHED
    ? new CopyTag(result, new TrackedNode(node.owner, 'array', kept, false, []))
    : result;
});
