import { collectionHandler } from './collection-handler.js';
import { isPlainObject, overrideMutators } from './container.js';
import { NodeTag } from './state-node.js';
import { objectHandler, plainHandler } from './object-handler.js';
import { catchUpWith } from './originals.js';
import type { TrackedNode } from './tracked-node.js';

/** What the app is given for a node. Both it and the content behind it lead back to the node. */
export function createProxy(node: TrackedNode): object {
  catchUpWith(node);
  const { kind, content } = node;
  new NodeTag(content, node);
  if (kind === 'date') {
    // A real Date, since `new Date(proxy)` would lose the milliseconds.
    overrideMutators(content, /^set/, (native) => (...args: unknown[]) => {
      const time = native.apply(content, args);
      node.wrote();
      return time;
    });
    return content;
  }
  const handler =
    kind !== 'object' && kind !== 'array'
      ? collectionHandler
      : !node.irregular && isPlainObject(content)
        ? plainHandler
        : objectHandler;
  return new NodeTag(new Proxy(content, handler), node);
}
