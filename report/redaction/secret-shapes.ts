import { REDACTED } from '../format/report.js';
import { findCardNumbers } from './card-numbers.js';
import { isCountKey } from './secret-keys.js';
import { strengthOf } from './secret-search.js';

// Each pattern starts at a word's edge or is bounded, so that a long text takes linear time.
const JWT = /(?:(?<![\w-])|(?<=%[\dA-F]{2}))eyJ[\w-]{5,}\.[\w-]{2,}\.[\w-]*/g;
const SCHEME = /\b(bearer|basic)(?: {1,4}|%20|\+)([\w.~+/-]{6,}=*)/gi;
const URL_PASSWORD = /:\/\/[^\s/:@]{0,200}:([^\s/@]{1,200})@/g;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----([\w\s+/=\\]{20,})/g;
/** A name before its value: `token=`, `"token": `, `\"token\":` or `Token: `. */
const NAME = /(?<![\w.[\]-])([\w.[\]-]{1,60})(\\?["'])?(=|: ?)/g;
const QUOTED = /"((?:[^"\\]|\\.){1,4096})"|'([^']{1,4096})'|\\"([^"\\]{1,4096})\\"/y;
const BARE = /[^\s&#;,"'<>(){}\\]+/y;
/** In an address these carry one-time codes and keys, though as keys of data they are ordinary. */
const SUSPECT_PARAMETER = /^(?:code|key|auth|sig|signature|sid|session)$|-signature$/i;
const COULD_HOLD_SECRET = /[=:]|eyJ|bearer|basic|-----|\d{4}/i;

function matchAt(pattern: RegExp, text: string, index: number): string | undefined {
  pattern.lastIndex = index;
  const match = pattern.exec(text);
  return match ? (match[1] ?? match[2] ?? match[3] ?? match[0]) : undefined;
}

/** The password inside the credentials of `Authorization: Basic`. */
function basicPassword(credentials: string): string | undefined {
  try {
    return /^[ -9;-~]*:([ -~\x80-\xff]+)$/.exec(atob(credentials))?.[1];
  } catch {
    return undefined;
  }
}

function* namedValues(text: string, isSecretName: (name: string) => boolean): Generator<string> {
  let coveredUntil = 0;
  for (const match of text.matchAll(NAME)) {
    const [whole, name = '', quote, separator] = match;
    if (match.index < coveredUntil) continue;
    const inAddress = separator === '=' && /[?&#]/.test(text.charAt(match.index - 1));
    const isSecret = isSecretName(name);
    if (!isSecret && !(inAddress && SUSPECT_PARAMETER.test(name))) continue;
    const start = match.index + whole.length;
    const quoted = matchAt(QUOTED, text, start);
    const value = quoted ?? matchAt(BARE, text, start);
    if (!value) continue;
    coveredUntil = start + value.length;
    const isNumber = /^\d+$/.test(value);
    if (isSecret ? isNumber && isCountKey(name) : value.length < 16) continue;
    const isField = quote ? quoted || isNumber : quoted && /pass/i.test(name);
    // In "Invalid token: expired" the colon is prose, so there the value has to look the part.
    const looksSecret = strengthOf(value) === 'unique' && /\d/.test(value) && !/^\d+:/.test(value);
    if (separator === '=' || isField || looksSecret) yield value;
  }
}

/** The parts of a text that are secrets by their shape, or by the name that stands before them. */
export function findShapedSecrets(text: string, isSecretName: (name: string) => boolean): string[] {
  if (text.length < 6 || !COULD_HOLD_SECRET.test(text)) return [];
  const found: string[] = [...(text.match(JWT) ?? []), ...namedValues(text, isSecretName)];
  for (const card of findCardNumbers(text)) found.push(card);
  for (const [, scheme = '', value = ''] of text.matchAll(SCHEME)) {
    if (scheme.toLowerCase() === 'basic') {
      const password = value.length % 4 === 0 && basicPassword(value);
      if (password) found.push(value, password);
    } else if (/\d|.[A-Z]|[._-]\w/.test(value) || value.length >= 20) {
      found.push(value.replace(/\.$/, ''));
    }
  }
  for (const pattern of [URL_PASSWORD, PRIVATE_KEY]) {
    for (const [, value = ''] of text.matchAll(pattern)) found.push(value);
  }
  return found.filter(
    (value) => value !== REDACTED && !/^(?:true|false|null|undefined)$/.test(value),
  );
}
