import { convertSlots, copyContainer } from './container.js';
import { StateNode } from './state-node.js';
import type { TrackedNode } from './tracked-node.js';
import { watchForLostWrites } from './warnings.js';

// A store holds copies, yet `(tags ??= []).push(tag)` writes to the original. So a new copy takes
// over what has happened to its original, once: when it is first read, or when the synchronous
// code that assigned it ends.

/** Bounds the cost for a large assignment, whose parts nobody goes on to change one by one. */
export const MOST_WATCHED = 100;
const originals = /* @__PURE__ */ new Map<TrackedNode, object>();

function listSlots({ kind }: TrackedNode, container: object): unknown[] {
  if (kind === 'array') return container as unknown[];
  if (kind === 'date') return [+container];
  return [
    ...(kind === 'object' ? Object.entries(container) : (container as Set<unknown>).entries()),
  ].flat();
}

/** Whether a node holds, one level deep, what `source` does. `visit` gets each of the slots. */
export function agrees(
  node: TrackedNode,
  source: object,
  visit?: (slot: unknown) => void,
): boolean {
  // Listing the slots would call its getters.
  if (node.irregular) return true;
  const stored = listSlots(node, node.content);
  const given = listSlots(node, source);
  for (let index = 0; index < given.length; index++) {
    const slot = given[index];
    const held = stored[index];
    if (StateNode.is(held) && slot && (held as TrackedNode).proxy === slot) continue;
    if (!Object.is(node.owner.lookUp(slot), held)) return false;
    visit?.(slot);
  }
  return given.length === stored.length;
}

export function watchOriginal(node: TrackedNode, source: object): void {
  if (originals.size >= MOST_WATCHED || (source as unknown[]).length > MOST_WATCHED) return;
  if (!originals.size) queueMicrotask(catchUp);
  originals.set(node, source);
}

export function catchUpWith(node: TrackedNode): void {
  const source = originals.get(node);
  if (!source || !originals.delete(node) || node.adoption.length) return;
  if (process.env.NODE_ENV !== 'production') watchForLostWrites(source, node);
  if (agrees(node, source)) return;
  const content = copyContainer(node.kind, source, false);
  convertSlots(node.kind, content, false, node.owner.adopt);
  node.content = content;
  node.wrote();
}

export function catchUp(): void {
  for (const [node] of originals) catchUpWith(node);
}
