import type { Moment } from '../../../recorder/history/entry.js';
import { countUpTo } from '../../../recorder/history/sorted.js';
import type { Insight } from '../../../recorder/history/status.js';
import type { EntryNode } from '../entries/entry-node.js';
import type { Stops } from './stops.js';

/** More marks than this would run into each other, so neighbours share one. */
const MOST_MARKS = 120;

/** Stands for `count` runs that are close together. The first of them is `node`, at `position`. */
export interface Mark {
  readonly position: number;
  readonly node: EntryNode;
  readonly count: number;
}

/** A run in flight is marked where it started. */
const placeOf = ({ entry }: EntryNode): Moment => entry.end ?? entry.start;

/** Costs a few binary searches for each mark, however many `nodes`, which are in order, there are. */
export function marksFor(stops: Stops, nodes: readonly EntryNode[]): Mark[] {
  const width = Math.ceil((stops.last + 1) / MOST_MARKS);
  const marks: Mark[] = [];
  for (let first = 0, node; (node = nodes[first]);) {
    const position = stops.positionOf(placeOf(node));
    // On a grid, so that the marks hold together as the history grows.
    const farthest = position - (position % width) + width - 1;
    const upTo = farthest >= stops.last ? Infinity : stops.momentAt(farthest);
    const next = Math.max(first + 1, countUpTo(nodes, upTo, placeOf));
    marks.push({ position, node, count: next - first });
    first = next;
  }
  return marks;
}

/** The runs that insights name, in the order that `marksFor` needs. */
export function runsNamedBy(insights: readonly Insight[], { index }: Stops): EntryNode[] {
  const ids = new Set(insights.flatMap(({ entryIds }) => entryIds));
  return [...ids]
    .flatMap((id) => index.find(id) ?? [])
    .sort((first, second) => placeOf(first) - placeOf(second));
}
