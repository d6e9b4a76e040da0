/** A key that is judged by its name: always a secret, or only if its value looks like one. */
export type KeyVerdict = 'secret' | 'suspect' | undefined;

const PASSWORD = 'password|passwd|passphrase|passcode|pwd';
const CREDENTIAL =
  'secret|token|jwt|bearer|authori[sz]ation|cookie|(?:api|private|access|secret|signing|encryption|licen[sc]e)key|' +
  'sessionid|sessid|(?:card|cc)(?:number|num|no)|cvv|cvc|(?:security|recovery|backup|verification|otp|pin)code';
/** Words that may follow without changing what the value is: `tokenValue`, but not `tokenCount`. */
const SAME_THING =
  'value|string|text|input|field|draft|header|hash|key|code|data|raw|base|jar|list|map|byid|confirm|confirmation|again|repeat';
/** A password's key is secret whatever follows, unless it ends by describing the password. */
const DESCRIBES =
  /^(?:errors?|messages?|strength|score|length|count|attempts|visible|visibility|label|placeholder|status|state|step|mode|type|policy|rules?|requirements?|form|dialog|modal|screen|page|url|link|email|reset|at|date|time|expiry|days)$/;

const ENDS_SECRET = new RegExp(`(?:${PASSWORD}|${CREDENTIAL})s?(?:${SAME_THING}){0,2}$`);
const PASSWORD_WORD = new RegExp(`^(?:${PASSWORD})s?$`);
/** Too short to look for inside a word (`spin`), or too common to trust (`credentials: 'omit'`). */
const SECRET_WORD = /^(?:otp|totp|ssn|pw)$/;
const SUSPECT_WORD = /^(?:auth|credentials?|creditcard|pass|pin|sid|csrf|xsrf|signature|sig)$/;

const MAX_KEY_LENGTH = 100;

function wordsOf(key: string): string[] {
  const spaced = key.replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4');
  return spaced.toLowerCase().match(/[a-z]+/g) ?? [];
}

/** The same for `apiKey`, `API_KEY` and `api-key`. */
export function normalizeKey(key: string): string {
  return key.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

export function judgeKey(key: string): KeyVerdict {
  if (key.length > MAX_KEY_LENGTH) return undefined;
  const words = wordsOf(key);
  const last = words.at(-1) ?? '';
  const joined = words.join('');
  if (ENDS_SECRET.test(joined) || SECRET_WORD.test(last)) return 'secret';
  if (words.some((word) => PASSWORD_WORD.test(word)) && !DESCRIBES.test(last)) return 'secret';
  return SUSPECT_WORD.test(last) || SUSPECT_WORD.test(joined) ? 'suspect' : undefined;
}

export function isSecretKey(key: string): boolean {
  return judgeKey(key) === 'secret';
}

/** A number under `maxTokens` or `cookies` says how many there are. */
export function isCountKey(key: string): boolean {
  return /(?:token|cookie|secret|password)s$/i.test(key);
}
