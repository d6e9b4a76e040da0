import type { ObservedRun } from './detector.js';
import { keyOfSubject } from './findings.js';

/** An app may make up a new type for each action. */
const MOST_TYPES = 2000;

/** What a detector remembers of each type of run in each store. */
export class ByType<Value> {
  readonly #values = new Map<string, Value>();
  readonly #create: () => Value;

  constructor(create: () => Value) {
    this.#create = create;
  }

  of(run: ObservedRun): Value {
    const key = keyOfSubject(run);
    let value = this.#values.get(key);
    if (value === undefined) {
      if (this.#values.size >= MOST_TYPES) this.#values.clear();
      this.#values.set(key, (value = this.#create()));
    }
    return value;
  }

  forget(run: ObservedRun): void {
    if (this.#values.size > 0) this.#values.delete(keyOfSubject(run));
  }

  clear(): void {
    this.#values.clear();
  }
}
