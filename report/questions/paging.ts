import type { Input, QuestionName } from './question-table.js';

const DEFAULT_LIMIT = 20;
const MOST_ITEMS = 100;
/** A page ends early once it has this many characters of JSON. */
const PAGE_LENGTH = 6000;

/** The sentence that says how to get the next page. */
export function howToGoOn(name: QuestionName, input: Input, offset: number): string {
  return `There is more. Ask ${name} with ${JSON.stringify({ ...input, offset })}.`;
}

export const limitOf = ({ limit = DEFAULT_LIMIT }: Input): number =>
  Math.max(1, Math.min(limit, MOST_ITEMS));

/** One page of a list, which is read no further than that needs. */
export function pageOf<Item, Shown>(
  name: QuestionName,
  input: Input,
  items: Iterable<Item>,
  show: (item: Item) => Shown,
): { shown: Shown[]; more?: string } {
  const { offset = 0 } = input;
  const shown: Shown[] = [];
  let [passed, length] = [0, 0];
  for (const item of items) {
    if (passed++ < offset) continue;
    if (shown.length === limitOf(input) || length > PAGE_LENGTH)
      return { shown, more: howToGoOn(name, input, offset + shown.length) };
    shown.push(show(item));
    length += JSON.stringify(shown.at(-1)).length;
  }
  return { shown };
}
