import type { EncodedObject } from '../../recorder/values/encoding/encoded-value.js';
import { kindOf } from './history-graph.js';
import type { KnownSecrets } from './known-secrets.js';

const BLANK_URL = 'about:redacted';

function parses(parse: () => unknown): boolean {
  try {
    parse();
    return true;
  } catch {
    return false;
  }
}

/** The text inside an address or a regular expression. */
export function atomText(object: EncodedObject): string | undefined {
  const kind = kindOf(object);
  return (kind === 'url' || kind === 'regexp') && typeof object[1] === 'string'
    ? object[1]
    : undefined;
}

/**
 * Redacts a date, an address, a regular expression or bytes, and says whether it changed. Each
 * must stay a valid value of its kind, so where a mark does not fit, all of the content goes.
 */
export function redactAtom(
  object: EncodedObject,
  isSecret: boolean,
  secrets: KnownSecrets,
): boolean {
  const kind = kindOf(object);
  const before = object[1];
  if (kind === 'date' && isSecret && typeof before === 'number') object[1] = ['number', 'NaN'];
  if (typeof before !== 'string') return object[1] !== before;

  if (kind === 'bytes') {
    if (isSecret || secrets.scrubName(before) !== before) object[1] = '';
  } else if (kind === 'url') {
    const address = secrets.scrubData(before);
    object[1] = !isSecret && parses(() => new URL(address)) ? address : BLANK_URL;
  } else if (kind === 'regexp') {
    const source = secrets.scrubData(before);
    const flags = typeof object[2] === 'string' ? object[2] : '';
    object[1] = !isSecret && parses(() => new RegExp(source, flags)) ? source : 'redacted';
  }
  return object[1] !== before;
}
