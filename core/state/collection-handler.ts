import { copyContainer } from './container.js';
import { expose, nodeOf, probe, type TrackedNode } from './tracked-node.js';

type Callback = (...args: unknown[]) => unknown;
type Collection = Map<unknown, unknown>;

function* exposeAll(items: Iterable<unknown>, arePairs: boolean): Iterable<unknown> {
  for (const item of items) yield arePairs ? (item as unknown[]).map(expose) : expose(item);
}

function callMethod(node: TrackedNode, native: Callback, [first, second]: unknown[]): unknown {
  const { name } = native;
  const { adopt, lookUp } = node.owner;
  const content = node.content as Collection;
  const proxy = node.proxy as Collection;
  let key = lookUp(first);
  const present = content.has(key);
  switch (name) {
    case 'has':
    case 'get':
      return expose(native.call(content, key));
    case 'set':
    case 'add': {
      // A key that is present stays the same key, even if its object has changed since.
      if (!present) key = adopt(first);
      const value = name === 'set' ? adopt(second) : null;
      if (!present || (name === 'set' && !Object.is(content.get(key), value))) {
        native.call(content, key, value);
        node.wrote(probe && { kind: 'set', key, value });
      }
      return proxy;
    }
    case 'delete':
      if (content.delete(key)) node.wrote(probe && { kind: 'delete', key });
      return present;
    case 'clear':
      return content.size ? (content.clear(), node.wrote()) : undefined;
    case 'getOrInsert':
    case 'getOrInsertComputed':
      if (!present) proxy.set(first, name === 'getOrInsert' ? second : (second as Callback)(first));
      return proxy.get(first);
    case 'forEach':
      return content.forEach((...pair) =>
        (first as Callback).call(second, expose(pair[0]), expose(pair[1]), proxy),
      );
    // The iterator is the same function as one of these, and has its name.
    case 'keys':
    case 'values':
    case 'entries':
      return exposeAll(native.call(content) as Iterable<unknown>, name === 'entries');
    // What is left only reads, as `union` does.
    default:
      return native.call(copyContainer(node.kind, proxy, false), first);
  }
}

/** The traps of every tracked Map and Set. */
export const collectionHandler: ProxyHandler<object> = {
  get(content, key) {
    probe?.read(nodeOf(content), key);
    const value = Reflect.get(content, key) as Callback;
    if (typeof value !== 'function' || key === 'constructor') return value;
    return (...args: unknown[]) => callMethod(nodeOf(content), value, args);
  },
};
