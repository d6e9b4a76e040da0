import { probe } from '../instrumentation/probe.js';
import { expose, liveNodes, type TrackedNode } from './tracked-node.js';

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
      const node = liveNodes.get(this) as TrackedNode;
      return method(node, node.content as unknown[], args, Reflect.get([], name));
    });
  }
}

function splice(
  node: TrackedNode,
  index: number,
  count: number,
  values: unknown[] = [],
): unknown[] {
  const items = values.map(node.owner.adopt);
  const removed = (node.content as unknown[]).splice(index, count, ...items);
  if (removed.length || items.length)
    node.wrote(probe && { kind: 'splice', index, removed: removed.length, items });
  return removed.map(expose);
}

const visit: Method = (node, items, [callback, self], native) => {
  // An item that a callback only tests is seen in passing: the caller is not taken to keep it.
  const inPassing = probe && !/^(forEach|map|flatMap)$/.test(native.name);
  return native.call(items, (item: unknown, index: number) =>
    (callback as Callback).call(self, expose(item, inPassing), index, node.proxy),
  );
};

define('push', (node, items, args) => (splice(node, items.length, 0, args), items.length));
define('unshift', (node, items, args) => (splice(node, 0, 0, args), items.length));
define('pop', (node, items) => splice(node, items.length - 1, 1)[0]);
define('shift', (node) => splice(node, 0, 1)[0]);
define('splice', (node, { length }, args) => {
  const start = Math.trunc(args[0] as number) || 0;
  const index = start < 0 ? Math.max(length + start, 0) : Math.min(start, length);
  return splice(node, index, args.length === 1 ? length : (args[1] as number), args.slice(2));
});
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
define('forEach map flatMap', visit);
define('find findLast findIndex findLastIndex some every', (...args) => expose(visit(...args)));
define('filter', (...args) => (visit(...args) as unknown[]).map(expose));
