import type { EncodedObject, EncodedValue } from '../../recording/encoding/encoded-value.js';
import { decodeValue } from '../../recording/encoding/value-decoder.js';
import type { HistoryGraph } from './history-graph.js';

/** Decodes the whole table as one value, in which a cell is a plain object with its first content. */
function decodeAll(graph: HistoryGraph): unknown[] {
  const { objects } = graph.history;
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

/** Gives function rules real values to look at. They are copies, made on the first call. */
export function valueViewer(graph: HistoryGraph): (value: EncodedValue) => unknown {
  let decoded: unknown[] | undefined;
  return (value) => {
    if (!Array.isArray(value)) return value;
    const node = graph.nodeOf(value);
    if (node === undefined) return decodeValue({ value, objects: [] });
    return (decoded ??= decodeAll(graph))[node];
  };
}
