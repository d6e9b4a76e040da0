import { DATA_ID } from '../format/html-elements.js';
import { CUT_OFF } from './parse-json.js';

const OPENING = new RegExp(
  `<script\\s[^<>]{0,200}\\bid=["']?${DATA_ID}(?![\\w-])[^<>]{0,200}>`,
  'i',
);

/** The report inside an HTML report. No parser is needed, since the data never holds a `<`. */
export function embeddedJson(html: string): string {
  const opening = OPENING.exec(html);
  if (!opening) {
    throw new Error(
      'The file is an HTML page with no bug report in it. It may be cut off, or be the page that links to the report.',
    );
  }
  const start = opening.index + opening[0].length;
  const end = html.indexOf('</', start);
  if (end < 0) throw new Error(CUT_OFF);
  return html.slice(start, end).trim();
}
