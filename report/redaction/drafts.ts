import { countUpTo } from '../../recorder/history/sorted.js';

const MAX_TYPED_LENGTH = 200;

/** Knows the beginnings of what was typed into each field, which a history holds letter by letter. */
export class Drafts {
  readonly #typed = new Map<string, Set<string>>();
  readonly #sorted = new Map<string, string[]>();

  get isEmpty(): boolean {
    return this.#typed.size === 0;
  }

  /** Call before the first `has`. */
  add(field: string, text: string): void {
    const texts = this.#typed.get(field) ?? new Set();
    this.#typed.set(field, texts.add(text.slice(0, MAX_TYPED_LENGTH)));
  }

  has(field: string, beginning: string): boolean {
    const texts = this.#typed.get(field);
    if (!texts) return false;
    let sorted = this.#sorted.get(field);
    if (!sorted) this.#sorted.set(field, (sorted = [...texts].sort()));
    const earlier = countUpTo(sorted, 0, (text) => (text < beginning ? 0 : 1));
    return sorted[earlier]?.startsWith(beginning) ?? false;
  }
}
