import type { Redaction, RedactionReason } from '../format/report.js';

/** State that is keyed by id has a place for every item, and nobody reads that many. */
const MAX_PLACES = 200;

/** Counts replaced values by place and reason. */
export class RedactionList {
  readonly #redactions = new Map<string, Redaction>();

  note(place: string, reason: RedactionReason): void {
    const isListed = this.#redactions.has(`${reason} ${place}`);
    const where = isListed || this.#redactions.size < MAX_PLACES ? place : 'other places';
    const redaction = this.#redactions.get(`${reason} ${where}`) ?? { where, reason, count: 0 };
    redaction.count++;
    this.#redactions.set(`${reason} ${where}`, redaction);
  }

  toArray(): Redaction[] {
    return [...this.#redactions.values()];
  }
}
