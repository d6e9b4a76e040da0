import * as v from 'valibot';
import { numberedPartSchema, relayFailureSchema, updatesSchema, type Update } from './messages.js';
import { ACKNOWLEDGE_AFTER } from './outbox.js';
import { TextJoiner } from './text-parts.js';

/** Turns a page's numbered parts back into updates, each exactly once and in order. */
export class Inbox {
  /** The number of the part that comes next. */
  received = 0;
  readonly #joiner = new TextJoiner();
  #unacknowledged = { parts: 0, characters: 0 };

  /** Ignores what is not a part, or is a repeat. Throws if the stream itself is damaged. */
  take(data: unknown): Update[] {
    if (v.is(relayFailureSchema, data))
      return [{ kind: 'feed-failed', message: data.relayFailure }];
    const parsed = v.safeParse(numberedPartSchema, data);
    if (!parsed.success || parsed.output.number < this.received) return [];
    const part = parsed.output;
    if (part.number > this.received) throw new Error('A message from the page went missing.');
    this.received += 1;
    this.#unacknowledged.parts += 1;
    this.#unacknowledged.characters += part.text.length;
    const text = this.#joiner.add(part);
    return text === undefined ? [] : v.parse(updatesSchema, JSON.parse(text));
  }

  /** True each time that enough has arrived to be worth an acknowledgement. */
  shouldAcknowledge(): boolean {
    const { parts, characters } = this.#unacknowledged;
    if (parts < ACKNOWLEDGE_AFTER.parts && characters < ACKNOWLEDGE_AFTER.characters) return false;
    this.#unacknowledged = { parts: 0, characters: 0 };
    return true;
  }
}
