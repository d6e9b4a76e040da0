import { parsePattern, type Pattern } from './parse-pattern.js';

const LONGEST_SOURCE = 500;
const MOST_PARTS = 2000;
const TOO_LARGE = 'This regular expression is too large. Shorten it, or use smaller counts.';

interface State {
  readonly test: RegExp | undefined;
  readonly consumes: boolean;
  readonly next: State[];
  /** The step in which it was last entered. */
  entered: number;
}

const createState = (next: State[], test?: RegExp, consumes = false): State => ({
  test,
  consumes,
  next,
  entered: -1,
});

function buildStates(pattern: Pattern, accept: State): State {
  let parts = 0;
  function build(part: Pattern, next: State): State {
    if (++parts > MOST_PARTS) throw new Error(TOO_LARGE);
    switch (part.kind) {
      case 'character':
      case 'assertion':
        return createState([next], part.test, part.kind === 'character');
      case 'sequence':
        return part.parts.reduceRight((rest, item) => build(item, rest), next);
      case 'choice':
        return createState(part.parts.map((option) => build(option, next)));
      case 'repeat': {
        let start = createState([next]);
        if (part.max === Infinity) start.next.push(build(part.part, start));
        else
          for (let count = part.min; count < part.max; count++)
            start = createState([next, build(part.part, start)]);
        for (let count = 0; count < part.min; count++) start = build(part.part, start);
        return start;
      }
    }
  }
  return build(pattern, accept);
}

/**
 * Compiles a case-insensitive regular expression whose time grows linearly with the text.
 *
 * `RegExp` backtracks, so `(\w+)+!` would freeze the app that the overlay sits in, and a page's
 * policy may forbid the worker that could be stopped. This follows every alternative at once
 * instead (Thompson's construction). Throws a message fit to show for a source it cannot take.
 */
export function compileLinearRegex(source: string): (text: string) => boolean {
  if (source.length > LONGEST_SOURCE) throw new Error(TOO_LARGE);
  const native = new RegExp(source, 'i');
  const accept = createState([]);
  const start = buildStates(parsePattern(source), accept);
  // With no group and one quantifier at most, there is next to nothing to backtrack over.
  if (!/\(|[*+?{].*[*+?{]/s.test(source)) return (text) => native.test(text);

  let step = 0;
  return (text) => {
    let waiting: State[] = [];
    for (let position = 0; position <= text.length; position++) {
      const advanced: State[] = [];
      step++;
      for (let state: State | undefined = start; state; state = waiting.pop()) {
        if (state === accept) return true;
        if (state.entered === step) continue;
        state.entered = step;
        if (state.test) {
          state.test.lastIndex = position;
          if (!state.test.test(text)) continue;
        }
        (state.consumes ? advanced : waiting).push(...state.next);
      }
      waiting = advanced;
    }
    return false;
  };
}
