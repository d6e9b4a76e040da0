import type { Run } from '../instrumentation/events.js';
import { instrumentation, within } from '../instrumentation/instrumentation.js';
import { expose, liveNodes, type TrackedNode } from '../state/tracked-node.js';

/** One run's own way into a store's root. It names the writer, even after an `await`. */
export function createRootView(root: TrackedNode, run: Run): object {
  const view = new Proxy(expose(root) as object, {
    get: (...trap) => (instrumentation.reads?.touch(run), Reflect.get(...trap)),
    set: (...trap) => within(run, () => Reflect.set(...trap)),
    deleteProperty: (...trap) => within(run, () => Reflect.deleteProperty(...trap)),
  });
  liveNodes.set(view, root);
  return view;
}
