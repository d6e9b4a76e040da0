import type { EntryNode } from './entry-node.js';

/** Each node followed by its descendants. Not recursive: a poll is a chain of any length. */
export function treeOrder(nodes: readonly EntryNode[]): EntryNode[] {
  const order: EntryNode[] = [];
  const waiting: EntryNode[] = [];
  for (const root of nodes) {
    if (root.parent) continue;
    for (let node: EntryNode | undefined = root; node; node = waiting.pop()) {
      node.depth = node.parent ? node.parent.depth + 1 : 0;
      order.push(node);
      if (node.children) for (const child of node.children.toReversed()) waiting.push(child);
    }
  }
  return order;
}

/** Places the newest node, which is the last child of its parent if it has one. */
export function insertInTreeOrder(order: EntryNode[], node: EntryNode): void {
  const { parent } = node;
  if (!parent) {
    order.push(node);
    return;
  }
  node.depth = parent.depth + 1;
  let position = order.lastIndexOf(parent.children?.at(-2) ?? parent) + 1;
  while ((order[position]?.depth ?? 0) > node.depth) position++;
  order.splice(position, 0, node);
}
