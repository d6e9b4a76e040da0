import { REDACTED } from '../format/report.js';
import { forEachOf, type Work } from '../../recorder/work.js';
import { isEverydayWord, replaceWord, SecretSearch, strengthOf } from './secret-search.js';
import { findShapedSecrets } from './secret-shapes.js';
import { spellingsOf, unescapedSpellings } from './secret-spellings.js';

/** Below this, a secret would match too much even within the run that carried it. */
const MIN_WORD_LENGTH = 3;
/** Weak secrets are looked for one at a time, so their number is bounded. */
const MAX_WEAK_WORDS = 32;

/** A text this close to a longer secret may be the real one, with a slip of the finger after it. */
const MAX_TYPO = 3;

/** The secrets of one report: gathered first, then sealed, then removed from any text. */
export class KnownSecrets {
  readonly #isSecretName: (name: string) => boolean;
  readonly #secrets = new Set<string>();
  readonly #shapedIn = new Map<string, string[]>();
  readonly #search = new SecretSearch();
  readonly #spreading = new Set<string>();
  /** Beginnings of a secret that was typed one letter at a time. */
  readonly #drafts = new Set<string>();
  #weakWords: string[] = [];

  constructor(isSecretName: (name: string) => boolean) {
    this.#isSecretName = isSecretName;
  }

  add(secret: string): void {
    this.#secrets.add(secret);
  }

  /** Learns the secrets that a text shows by their shape. */
  scan(text: string): void {
    const found = findShapedSecrets(text, this.#isSecretName);
    if (found.length === 0) return;
    this.#shapedIn.set(text, [...new Set(found)]);
    for (const secret of found) {
      for (const spelling of [secret, ...unescapedSpellings(secret)]) this.add(spelling);
    }
  }

  *seal(): Work<void> {
    this.#findDrafts();
    yield* forEachOf(this.#secrets, (secret) => {
      const strength = strengthOf(secret);
      const isDraft = this.#drafts.has(secret);
      if (strength === 'weak' || (isDraft && strength === 'word')) return;
      this.#spreading.add(secret);
      // A draft such as "alice@" is also the beginning of ordinary data.
      for (const spelling of spellingsOf(secret)) {
        if (strengthOf(spelling) !== 'weak')
          this.#search.add(spelling, isDraft ? 'word' : undefined);
      }
    });
    this.#weakWords = this.wordsAmong(this.#secrets);
  }

  #findDrafts(): void {
    const keystrokesAfter = new Map<string, number>();
    for (const secret of [...this.#secrets].sort((a, b) => b.length - a.length)) {
      const keystrokes = keystrokesAfter.get(secret) ?? 0;
      if (keystrokes > (strengthOf(secret) === 'weak' ? 0 : MAX_TYPO)) this.#drafts.add(secret);
      const shorter = secret.slice(0, -1);
      keystrokesAfter.set(shorter, Math.max(keystrokesAfter.get(shorter) ?? 0, keystrokes + 1));
    }
  }

  /** Whether this secret is removed everywhere, and not only near to where it was found. */
  spreads(secret: string): boolean {
    return this.#spreading.has(secret);
  }

  /** Those of the secrets that do not spread, but are fit to be removed from nearby sentences. */
  wordsAmong(secrets: Iterable<string>): string[] {
    const words: string[] = [];
    for (const secret of secrets) {
      const isUnfit = secret.trim().length < MIN_WORD_LENGTH || isEverydayWord(secret);
      if (isUnfit || this.#drafts.has(secret) || this.spreads(secret)) continue;
      if (words.push(secret) === MAX_WEAK_WORDS) break;
    }
    return words;
  }

  hasShapedSecret(text: string): boolean {
    return this.#shapedIn.has(text);
  }

  /** For the app's data. `nearby` are weak secrets that are known to belong with this text. */
  scrubData(text: string, nearby: readonly string[] = []): string {
    let result = this.#search.replace(text, REDACTED);
    for (const secret of this.#shapedIn.get(text)?.slice(0, 1000) ?? []) {
      if (strengthOf(secret) !== 'unique') result = replaceWord(result, secret, REDACTED);
    }
    for (const word of nearby) result = replaceWord(result, word, REDACTED);
    return result;
  }

  /** For messages and addresses, where losing an innocent word costs little. */
  scrub(text: string): string {
    return this.scrubData(text, this.#weakWords);
  }

  /** For the names of fields, types and stores, which a secret that is a plain word must not change. */
  scrubName(name: string): string {
    return this.#shapedIn.has(name)
      ? this.scrubData(name)
      : this.#search.replace(name, REDACTED, 'unique');
  }

  /** What a screenshot should mask. */
  texts(): string[] {
    const whole = [...this.#spreading].filter((secret) => !this.#drafts.has(secret));
    return [...whole, ...this.#weakWords];
  }
}
