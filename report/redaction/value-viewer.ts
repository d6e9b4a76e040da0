import type { EncodedObject, EncodedValue } from '../../recorder/values/encoding/encoded-value.js';
import { decodeValue } from '../../recorder/values/encoding/value-decoder.js';
import { CellContents, isHole } from './cell-contents.js';
import type { HistoryGraph } from './history-graph.js';

/** Gives a value as real data: an object as it was first, and then as it was last. */
export type ValueViewer = (value: EncodedValue) => unknown[];

/** Decodes a table of objects as one value, in which a cell is an object like any other. */
function decodeTable(graph: HistoryGraph, objects: readonly EncodedObject[]): unknown[] {
  const plain = objects.map(([head, ...content]): EncodedObject => {
    const values = content.map((value): EncodedValue => {
      const node = graph.nodeOf(value);
      return node === undefined ? value : [node];
    });
    return [typeof head === 'string' ? head : [head[0], head[1]], ...values];
  });
  const all: EncodedObject = ['array'];
  for (const node of objects.keys()) all.push([node]);
  return decodeValue({ value: [objects.length], objects: [...plain, all] }) as unknown[];
}

/** The last contents of each patched object: several, if it was shared and became several cells. */
function lastContents(graph: HistoryGraph): Map<number, EncodedObject[]> {
  const patches = graph.history.steps.flatMap((step) => step.patches);
  const cells = new Set(patches.map(([cell]) => cell));
  const contents = new CellContents(cells, (value) => graph.objectOf(value));
  for (const patch of patches) {
    const first = graph.objectOf(['cell', patch[0]]);
    if (first) contents.apply(patch, first);
  }
  const byNode = new Map<number, EncodedObject[]>();
  for (const cell of cells) {
    const node = graph.nodeOf(['cell', cell]);
    const first = graph.objectOf(['cell', cell]);
    if (node === undefined || !first) continue;
    if (!byNode.has(node)) byNode.set(node, []);
    byNode.get(node)?.push(contents.current(cell, first));
  }
  return byNode;
}

function viewsOfObjects(graph: HistoryGraph): (node: number) => unknown[] {
  const { objects } = graph.history;
  const table = [...objects];
  const otherRows = new Map<number, number[]>();
  for (const [node, [content, ...others]] of lastContents(graph)) {
    if (content) table[node] = content;
    otherRows.set(
      node,
      others.map((other) => table.push(other) - 1),
    );
  }
  const [first, last] = [decodeTable(graph, objects), decodeTable(graph, table)];
  return (node) => [
    first[node],
    last[node],
    ...(otherRows.get(node) ?? []).map((row) => last[row]),
  ];
}

/** For function rules to look at. The objects are copies, made on the first call. */
export function valueViewer(graph: HistoryGraph): ValueViewer {
  let viewsOf: ((node: number) => unknown[]) | undefined;
  return (value) => {
    if (!Array.isArray(value)) return [value];
    if (isHole(value)) return [];
    const node = graph.nodeOf(value);
    if (node === undefined) return [decodeValue({ value, objects: [] })];
    return (viewsOf ??= viewsOfObjects(graph))(node);
  };
}
