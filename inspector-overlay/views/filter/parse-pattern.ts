/** A regular expression's structure. What matches one character, or none, is left to `RegExp`. */
export type Pattern =
  | { readonly kind: 'character' | 'assertion'; readonly test: RegExp }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'repeat'; readonly part: Pattern; readonly min: number; readonly max: number };

const UNSUPPORTED = /\(\?(?!:|<[^=!])|\\[1-9]|\\k</y;
const GROUP = /\((?:\?:|\?<[^>]*>)?/y;
const ASSERTION = /[$^]|\\[bB]/y;
const CHARACTER =
  /\[(?:\\.|[^\\\]])*\]|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|0[0-7]{0,2}|.)|[^|)]/sy;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,(\d*))?\})\??/y;

/** Takes a source that `RegExp` has accepted. Throws for what only backtracking can match. */
export function parsePattern(source: string): Pattern {
  let position = 0;

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = position;
    const match = token.exec(source);
    if (match) position = token.lastIndex;
    return match;
  }

  function atom(): Pattern | undefined {
    if (take(UNSUPPORTED)) {
      throw new Error(
        'Lookarounds, modifiers and backreferences are not supported. To hide a type, start with a minus: -Tick.',
      );
    }
    if (take(GROUP)) {
      const inner = choice();
      position++;
      return inner;
    }
    const assertion = take(ASSERTION);
    if (assertion) return { kind: 'assertion', test: new RegExp(assertion[0], 'y') };
    const character = take(CHARACTER);
    return character ? { kind: 'character', test: new RegExp(character[0], 'iy') } : undefined;
  }

  function repeated(part: Pattern): Pattern {
    const match = take(QUANTIFIER);
    if (!match) return part;
    const [, sign, least, comma, most] = match;
    if (sign) {
      return { kind: 'repeat', part, min: sign === '+' ? 1 : 0, max: sign === '?' ? 1 : Infinity };
    }
    const min = Number(least);
    return { kind: 'repeat', part, min, max: comma ? Number(most || Infinity) : min };
  }

  function choice(): Pattern {
    const options: Pattern[] = [];
    do {
      const parts = [];
      for (let part = atom(); part; part = atom()) parts.push(repeated(part));
      options.push({ kind: 'sequence', parts });
    } while (take(/\|/y));
    return { kind: 'choice', parts: options };
  }

  return choice();
}
