import type { EncodedEntry } from '../../recorder/protocol/batches/encoded-history.js';
import type { EncodedValue } from '../../recorder/values/encoding/encoded-value.js';
import { REDACTED, type RedactionReason } from '../format/report.js';
import { forEachOf, type Work } from '../../recorder/work.js';
import { readSlot } from './history-graph.js';
import type { KnownSecrets } from './known-secrets.js';
import { fieldOf, type Place } from './place.js';
import { isEverydayWord, strengthOf } from './secret-search.js';

const MAX_TYPED_LENGTH = 200;
/** A number this long may be a card's, which was typed in groups. */
const MIN_CARD_DIGITS = 12;

/** The text of a value that can be a secret. A boolean, null or '' tells nothing, and stays. */
function textOf(value: EncodedValue): string | undefined {
  if (typeof value === 'string') return value === '' || value === REDACTED ? undefined : value;
  if (typeof value === 'number') return String(value);
  return Array.isArray(value) && value[0] === 'bigint' ? value[1] : undefined;
}

/** Beside the secret itself, `token: { … }` holds a type, a scope and a date that are no secrets. */
function isSecretItself({ secrecy, segment, slot }: Place, text: string): boolean {
  if (!secrecy?.inside) return true;
  if (typeof readSlot(slot) !== 'string') return false;
  if (typeof segment !== 'string' || /^(?:value|current|new|old)$/.test(segment)) return true;
  if (strengthOf(text) !== 'unique' || /^\d{4}-\d\d-\d\d/.test(text)) return false;
  return secrecy.reason === 'rule' || /\d/.test(text) || text.length >= 16;
}

function addTo<Key>(sets: Map<Key, Set<string>>, key: Key, text: string): void {
  sets.set(key, (sets.get(key) ?? new Set<string>()).add(text));
}

/**
 * Decides what becomes of each value. A secret that is too weak to be removed everywhere, such as
 * "1234" or the first letters of a password, is still removed from the runs that handled it.
 */
export class SecretPlaces {
  readonly #secrets: KnownSecrets;
  readonly #typed: ReadonlySet<string>;
  readonly #byEntry = new Map<number | undefined, Set<string>>();
  readonly #wordsByEntry = new Map<number | undefined, string[]>();
  /** For each field that held a typed password, the beginnings of that password. */
  readonly #draftsByField = new Map<string, Set<string>>();
  /** A patch finds a Set's member by its value, so all copies of a member must change alike. */
  readonly #members = new Map<string, RedactionReason>();

  constructor(secrets: KnownSecrets, typed: readonly string[]) {
    this.#secrets = secrets;
    this.#typed = new Set(typed);
    for (const password of typed) secrets.add(password);
  }

  learn(place: Place): void {
    const value = readSlot(place.slot);
    const text = textOf(value);
    if (text === undefined) return;
    if (typeof value === 'string') this.#secrets.scan(value);
    const { secrecy, entry, origin } = place;
    if (secrecy && place.slot.role === 'member') this.#members.set(text, secrecy.reason);

    const isTyped = this.#typed.has(text) && !isEverydayWord(text) && text.length >= 3;
    if (isTyped && (origin.isEntry || strengthOf(text) !== 'weak')) this.#learnDrafts(place, text);
    const isOwn = secrecy && isSecretItself(place, text);
    if (isOwn) this.#learnSecret(text);
    const isRuled = secrecy?.reason === 'rule' && typeof value === 'string';
    if (entry !== undefined && (isOwn || isRuled || (isTyped && origin.isEntry))) {
      addTo(this.#byEntry, entry, text);
    }
  }

  #learnSecret(text: string): void {
    this.#secrets.add(text);
    // The credentials after a scheme's name, and the values in a list of cookies.
    const parts = text.match(/(?<=^[A-Z]\w{2,12} |(?:^|; ?)[\w.-]{1,60}=)[^\s;]{8,}(?=;|$)/g) ?? [];
    for (const part of parts) if (/\d/.test(part) || part.length >= 16) this.#secrets.add(part);
  }

  #learnDrafts(place: Place, password: string): void {
    for (let end = Math.min(password.length, MAX_TYPED_LENGTH); end > 0; end--) {
      addTo(this.#draftsByField, fieldOf(place), password.slice(0, end));
    }
  }

  /** Call once the secrets are sealed. A run's secrets also hold for the runs that it starts. */
  *settle(entries: readonly EncodedEntry[]): Work<void> {
    yield* forEachOf(entries, ({ id, parentId }) => {
      const own = this.#secrets.wordsAmong(this.#byEntry.get(id) ?? []);
      const inherited = this.#wordsByEntry.get(parentId) ?? [];
      const words = this.#secrets.wordsAmong(new Set([...own, ...inherited]));
      if (words.length > 0) this.#wordsByEntry.set(id, words);
    });
  }

  /** Undefined where the value can stay. */
  replacementFor(place: Place): { text: string; reason: RedactionReason } | undefined {
    const value = readSlot(place.slot);
    const text = textOf(value);
    if (text === undefined) return undefined;
    const isMember = place.slot.role === 'member';
    const reason = isMember ? this.#members.get(text) : place.secrecy?.reason;
    if (reason) return { text: REDACTED, reason };

    const words = isMember ? undefined : this.#wordsByEntry.get(place.entry);
    if (this.#secrets.spreads(text) || (!isMember && this.#isNearCopy(place, text))) {
      return { text: REDACTED, reason: this.#secrets.hasShapedSecret(text) ? 'shape' : 'copy' };
    }
    const isText = typeof value === 'string';
    if (!isText && text.length < MIN_CARD_DIGITS) return undefined;
    const scrubbed = this.#secrets.scrubData(text, words);
    if (!isText && scrubbed !== REDACTED) return undefined;
    if (scrubbed === text) return undefined;
    return { text: scrubbed, reason: this.#secrets.hasShapedSecret(text) ? 'shape' : 'copy' };
  }

  #isNearCopy(place: Place, text: string): boolean {
    if (this.#byEntry.get(place.entry)?.has(text)) {
      if (place.origin.isEntry || (text.length >= 3 && !isEverydayWord(text))) return true;
    }
    if (this.#draftsByField.size === 0 || typeof readSlot(place.slot) !== 'string') return false;
    return this.#draftsByField.get(fieldOf(place))?.has(text) ?? false;
  }
}
