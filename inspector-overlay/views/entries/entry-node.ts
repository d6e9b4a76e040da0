import type { Entry } from '../../../recorder/history/entry.js';

/** What the entries of one type share, so that a filter tests the name once. */
export interface TypeGroup {
  readonly name: string;
  count: number;
  /** The search that `matches` answers. */
  testedBy: object | undefined;
  matches: boolean;
}

/** An entry's place among the others. It lasts while the entry object is replaced. */
export interface EntryNode {
  readonly id: number;
  entry: Entry;
  group: TypeGroup;
  parent: EntryNode | undefined;
  children: EntryNode[] | undefined;
  depth: number;
  /** The runs that retry or replay this one. */
  retries: number[] | undefined;
  removed: boolean;
  /** The depth among the rows that the filter shows; -1 for a hidden one. */
  shownDepth: number;
  /** Made when it is first shown or searched. */
  summary: string | undefined;
  /** The search that `matches` answers. */
  testedBy: object | undefined;
  matches: boolean;
}

export function createNode(entry: Entry, group: TypeGroup): EntryNode {
  return {
    id: entry.id,
    entry,
    group,
    parent: undefined,
    children: undefined,
    depth: 0,
    retries: undefined,
    removed: false,
    shownDepth: 0,
    summary: undefined,
    testedBy: undefined,
    matches: false,
  };
}

/** Takes out `count` removed nodes, in place. Trimmed ones are near the front, so it stops early. */
export function dropRemoved(nodes: EntryNode[], count: number): void {
  let kept = 0;
  let read = 0;
  for (; read < nodes.length && read - kept < count; read++) {
    const node = nodes[read];
    if (node && !node.removed) nodes[kept++] = node;
  }
  if (read > kept) nodes.splice(kept, read - kept);
}
