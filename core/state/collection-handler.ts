import { instrumentation } from '../instrumentation/instrumentation.js';
import { convertSlots, copyContainer } from './container.js';
import { expose, type TrackedNode } from './tracked-node.js';

type Callback = (...args: unknown[]) => unknown;

/** The traps of a tracked Map or Set. */
export function createCollectionHandler(node: TrackedNode): ProxyHandler<object> {
  const { owner, kind } = node;
  const content = node.content as Map<unknown, unknown> & Set<unknown>;
  // A key that is present stays the same key, even if its object has changed since.
  const storedKey = (key: unknown) =>
    content.has(owner.lookUp(key)) ? owner.lookUp(key) : owner.adopt(key);
  const methods = {
    has: (key: unknown) => content.has(owner.lookUp(key)),
    get: (key: unknown) => expose(content.get(owner.lookUp(key))),
    set(givenKey: unknown, given: unknown) {
      const key = storedKey(givenKey);
      const value = owner.adopt(given);
      if (!content.has(key) || !Object.is(content.get(key), value)) {
        content.set(key, value);
        node.wrote({ kind: 'set', key, value });
      }
      return node.proxy;
    },
    add(member: unknown) {
      const key = storedKey(member);
      if (content.size < content.add(key).size) node.wrote({ kind: 'set', key, value: null });
      return node.proxy;
    },
    delete(givenKey: unknown) {
      const key = owner.lookUp(givenKey);
      return content.delete(key) && (node.wrote({ kind: 'delete', key }), true);
    },
    clear() {
      if (!content.size) return;
      content.clear();
      node.wrote({ kind: 'replace' });
    },
    getOrInsert: (key: unknown, value: unknown): unknown =>
      methods.getOrInsertComputed(key, () => value),
    getOrInsertComputed(key: unknown, create: Callback): unknown {
      if (!methods.has(key)) methods.set(key, create(key));
      return methods.get(key);
    },
    forEach(callback: Callback, self: unknown) {
      content.forEach((value, key) => callback.call(self, expose(value), expose(key), node.proxy));
    },
    *keys() {
      for (const key of content.keys()) yield expose(key);
    },
    *values() {
      for (const value of content.values()) yield expose(value);
    },
    *entries() {
      for (const entry of content.entries()) yield entry.map(expose);
    },
  };
  return {
    get(_, key) {
      instrumentation.reads?.read(node, key);
      const native: unknown = Reflect.get(content, key);
      if (typeof native !== 'function' || key === 'constructor') return native;
      // The iterator is the same function as `entries` or `values`, and has that name.
      if (Object.hasOwn(methods, native.name)) return Reflect.get(methods, native.name);
      // What is left only reads, as `union` does.
      return (...args: unknown[]) => {
        const copy = copyContainer(kind, content, false);
        convertSlots(kind, copy, false, expose);
        return native.apply(copy, args);
      };
    },
  };
}
