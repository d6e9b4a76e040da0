import { childrenOf } from '../../recorder/values/children.js';
import { formatPath, type Path, type PathSegment } from '../../recorder/values/path.js';
import { childOf, valueAt } from '../../recorder/values/structure.js';
import { isList } from './outline.js';

const MOST_SUGGESTIONS = 5;
const MOST_VISITS = 5000;
const LONGEST_NAME = 60;

const nameOf = (segment: PathSegment | undefined): string =>
  typeof segment === 'object' ? '' : String(segment).toLowerCase().slice(0, LONGEST_NAME);

/** From 0 for the same name to 1 for one with nothing in common: Levenshtein's, by length. */
function distance(one: string, other: string): number {
  let row = Array.from({ length: other.length + 1 }, (_, index) => index);
  for (let line = 1; line <= one.length; line++) {
    const next = [line];
    for (let at = 1; at <= other.length; at++) {
      const replaced = Number(row[at - 1]) + Number(one[line - 1] !== other[at - 1]);
      next.push(Math.min(replaced, Number(row[at]) + 1, Number(next[at - 1]) + 1));
    }
    row = next;
  }
  return Number(row.at(-1)) / Math.max(one.length, other.length, 1);
}

/** Of a list, its first and its last item stand for all. */
function segmentsIn(value: unknown): PathSegment[] {
  const children = childrenOf(value);
  const { count } = children;
  const indexes = isList(value)
    ? new Set(count > 0 ? [0, count - 1] : [])
    : Array(Math.min(count, MOST_VISITS)).keys();
  return [...indexes].flatMap((index) => children.at(index).segment ?? []);
}

type Scored = [path: Path, score: number];

/** The path with its first wrong segment replaced, and as much of the rest as then exists. */
function corrections(state: unknown, path: Path): Scored[] {
  const wrong = path.findIndex((_, at) => !valueAt(state, path.slice(0, at + 1)));
  const start = path.slice(0, wrong);
  const parent = valueAt(state, start)?.value;
  const rest = path.slice(wrong + 1);
  const found = segmentsIn(parent).map((segment): Scored => {
    const goesOn = rest.length > 0 && valueAt(childOf(parent, segment)?.value, rest);
    const score = distance(nameOf(segment), nameOf(path[wrong])) - (goesOn ? 0.3 : 0);
    return [[...start, segment, ...(goesOn ? rest : [])], score - 0.01 * wrong];
  });
  return found.length === 0 && wrong > 0 ? [[start, 0.5]] : found;
}

/** Places elsewhere in the state that end in nearly the same name. */
function namesakes(state: unknown, path: Path): Scored[] {
  const found: Scored[] = [];
  const waiting: [Path, unknown][] = [[[], state]];
  const seen = new Set<unknown>();
  for (const [start, value] of waiting) {
    if (seen.has(value)) continue;
    seen.add(value);
    for (const segment of segmentsIn(value).slice(0, 100)) {
      if (waiting.push([[...start, segment], childOf(value, segment)?.value]) > MOST_VISITS)
        return found;
      const score =
        typeof segment === 'string' ? distance(nameOf(segment), nameOf(path.at(-1))) : 1;
      if (score < 0.35) found.push([[...start, segment], score + 0.1]);
    }
  }
  return found;
}

/** The real paths that are most like one which none of these states has. */
export function nearestPaths(states: readonly unknown[], path: Path): string[] {
  const scored = states.flatMap((state) => [
    ...corrections(state, path),
    ...namesakes(state, path),
  ]);
  const texts = scored.sort((a, b) => a[1] - b[1]).map(([each]) => formatPath(each));
  return [...new Set(texts)].filter(({ length }) => length < 300).slice(0, MOST_SUGGESTIONS);
}
