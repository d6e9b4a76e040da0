import { ObjectHandler } from './object-handler.js';
import { expose, liveNodes, type TrackedNode } from './tracked-node.js';

type Callback = (...args: unknown[]) => unknown;
type Method = (items: unknown[], args: unknown[], node: TrackedNode, native: Callback) => unknown;

const methods = new Map<PropertyKey, Callback>();

/** Each runs the native method on the backing array, so it is one operation, not one per item. */
function define(names: string, method: Method): void {
  for (const name of names.split(' ')) {
    const native = Reflect.get(Array.prototype, name) as Callback | undefined;
    if (!native) continue;
    methods.set(name, function (this: object, ...args) {
      const node = liveNodes.get(this);
      return node
        ? method(node.content as unknown[], args, node, native)
        : native.apply(this, args);
    });
  }
}

function splice(node: TrackedNode, index: number, count: number, values: unknown[]): unknown[] {
  const items = values.map((value) => node.owner.adopt(value));
  const removed = (node.content as unknown[]).splice(index, count, ...items);
  if (removed.length || items.length) {
    node.wrote({ kind: 'splice', index, removed: removed.length, items });
  }
  return removed.map(expose);
}

function visit(items: unknown[], [callback, self]: unknown[], node: TrackedNode, native: Callback) {
  const tests = !/^(forEach|map|flatMap)$/.test(native.name);
  return native.call(items, (item: unknown, index: number) =>
    (callback as Callback).call(self, expose(item, tests), index, node.proxy),
  );
}

function rearrange(node: TrackedNode, native: Callback, args: unknown[]): unknown {
  native.apply(node.content, args);
  node.wrote({ kind: 'replace' });
  return node.proxy;
}

define('push', (items, args, node) => (splice(node, items.length, 0, args), items.length));
define('unshift', (items, args, node) => (splice(node, 0, 0, args), items.length));
define('pop', (items, _, node) => splice(node, items.length - 1, 1, [])[0]);
define('shift', (_, __, node) => splice(node, 0, 1, [])[0]);
define('splice', ({ length }, args, node) => {
  const start = Math.trunc(args[0] as number) || 0;
  const index = start < 0 ? Math.max(length + start, 0) : Math.min(start, length);
  return splice(node, index, args.length === 1 ? length : (args[1] as number), args.slice(2));
});
define('reverse copyWithin', (_, args, node, native) => rearrange(node, native, args));
define('fill', (_, [value, ...range], node, native) =>
  rearrange(node, native, [node.owner.adopt(value), ...range]),
);
define('sort', (_, [given], node, native) => {
  const compare = (given ??
    ((a, b) => +(String(a) > String(b)) - +(String(a) < String(b)))) as Callback;
  return rearrange(node, native, [
    (a: unknown, b: unknown) => compare(expose(a, true), expose(b, true)),
  ]);
});
define('indexOf lastIndexOf includes', (items, [value, ...from], node, native) =>
  native.call(items, node.owner.lookUp(value), ...from),
);
define('findIndex findLastIndex some every forEach map flatMap', visit);
define('find findLast', (...call) => expose(visit(...call)));
define('filter', (...call) => (visit(...call) as unknown[]).map(expose));
define('slice', (items, args, _, native) => (native.apply(items, args) as unknown[]).map(expose));
define('concat reduce reduceRight toSorted toReversed toSpliced with', (items, args, _, native) =>
  native.apply(items.map(expose), args),
);
methods.set(Symbol.iterator, function* (this: object) {
  for (const item of (liveNodes.get(this) as TrackedNode).content as unknown[]) yield expose(item);
});

export class ArrayHandler extends ObjectHandler {
  get(content: Record<PropertyKey, unknown>, key: PropertyKey, receiver: unknown): unknown {
    return methods.get(key) ?? super.get(content, key, receiver);
  }
}
