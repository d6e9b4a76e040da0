import { callAs, noteSeen, type Author } from '../state/authors.js';
import { objectHandler } from '../state/object-handler.js';
import { LiveTag, type TrackedNode } from '../state/tracked-node.js';

export type ViewTraps = typeof objectHandler;

/** Traps that call `onRead` before each read, and make each write inside `around`. */
export function wrapTraps(
  traps: ViewTraps,
  onRead: () => void,
  around: (write: () => boolean) => boolean,
): ViewTraps {
  return {
    ...traps,
    get(content, key, receiver) {
      onRead();
      return traps.get(content, key, receiver);
    },
    set: (...args) => around(() => traps.set(...args)),
    defineProperty: (...args) => around(() => traps.defineProperty(...args)),
    deleteProperty: (...args) => around(() => traps.deleteProperty(...args)),
  };
}

/** A run's own way into the store's root, which names the run even after an `await`. */
export function createView(root: TrackedNode, author: Author, traps = objectHandler): object {
  const ownTraps = wrapTraps(
    traps,
    () => noteSeen(author),
    (write) => callAs(author, write),
  );
  return new LiveTag(new Proxy(root.content, ownTraps), root);
}
