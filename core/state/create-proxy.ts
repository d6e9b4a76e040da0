import { collectionHandler } from './collection-handler.js';
import { isPlainObject, overrideMutators } from './container.js';
import { createPlainHandler, objectHandler } from './object-handler.js';
import { LiveTag, type TrackedNode } from './tracked-node.js';

/** A live Date is a real one, since `new Date(proxy)` would lose the milliseconds. */
function trackSetters(node: TrackedNode): object {
  const date = node.content;
  overrideMutators(date, /^set/, (native) => (...args: unknown[]) => {
    node.link?.catchUp();
    const time = native.apply(date, args);
    node.wrote({ kind: 'replace' });
    return time;
  });
  return date;
}

function handlerFor(node: TrackedNode): ProxyHandler<object> {
  const { kind, content } = node;
  if (kind === 'map' || kind === 'set') return collectionHandler;
  return isPlainObject(content) ? createPlainHandler(node) : objectHandler;
}

/** What the app is given for a node. Both it and the content behind it lead back to the node. */
export function createProxy(node: TrackedNode): object {
  new LiveTag(node.content, node);
  if (node.kind === 'date') return trackSetters(node);
  return new LiveTag(new Proxy(node.content, handlerFor(node)), node);
}
