/** A fence at the start of a line, with its language, and then the start of JSON. */
const OPENING = /^[ \t]*(?:`{3,20}|~{3,20})(?:[ \t]?\w[^\n`{[]{0,200})?\s{0,200}(?=[{[])/gm;
/** No line of JSON ends in a fence's character, since a text in it ends with a quote. */
const CLOSING = /(?:`{3,20}|~{3,20})[ \t]{0,200}$/gm;

/**
 * The JSON in a Markdown code block, as an issue or a chat message holds it. Of several blocks the
 * longest is taken, since a report is longer than what is said about it.
 */
export function fencedJson(markdown: string): string | undefined {
  let longest: string | undefined;
  OPENING.lastIndex = 0;
  while (OPENING.test(markdown)) {
    const start = (CLOSING.lastIndex = OPENING.lastIndex);
    const closing = CLOSING.exec(markdown);
    const block = markdown.slice(start, closing?.index);
    if (block.length > (longest?.length ?? 0)) longest = block.trimEnd();
    if (!closing) break;
    OPENING.lastIndex = CLOSING.lastIndex;
  }
  return longest;
}
