import type { Replacer } from '../copy-data.js';
import { isFields, type Fields } from '../../values/fields.js';
import { equalLiveValues } from '../../values/equality.js';
import { serializerOf, type DevToolsOptions } from '../devtools-options.js';

export type Subscriber = (message: object) => unknown;

const SOURCE = '@devtools-extension';

/**
 * The library at the other end of `connect`, and the messages that it takes. Zustand is known
 * well enough to ask it for its state and to give it values back by reference.
 */
export class Client {
  readonly subscribers = new Set<Subscriber>();
  isZustand: boolean;
  /** While set, what the client sends is its answer to us and not news. */
  answer: { state?: unknown } | undefined;
  readonly #serializer: { replacer?: Replacer; reviver?: Replacer };

  constructor(options: DevToolsOptions) {
    this.#serializer = serializerOf(options);
    // Newer versions always pass this key. Older ones are known by their subscriber.
    this.isZustand = 'actionCreators' in options && options.actionCreators === undefined;
  }

  subscribe(subscriber: Subscriber): void {
    this.subscribers.add(subscriber);
    this.isZustand ||= String(subscriber).includes('__setState');
  }

  /** Calls `call`, and returns the last state that the client sent meanwhile. */
  listenTo(call: () => void): { state?: unknown } {
    const outer = this.answer;
    const answer = (this.answer = {});
    try {
      call();
    } finally {
      this.answer = outer;
    }
    return answer;
  }

  deliver(message: object): void {
    for (const subscriber of Array.from(this.subscribers)) {
      subscriber({ source: SOURCE, ...message });
    }
  }

  /** Zustand answers COMMIT with its state, and changes nothing. */
  ask(): { state?: unknown } {
    return this.isZustand ? this.#command({ type: 'COMMIT' }) : {};
  }

  /** A group of stores builds a new object for each answer; one store gives its own state. */
  isGroup(): boolean {
    return !Object.is(this.ask().state, this.ask().state);
  }

  jump(state: unknown): void {
    this.#command({ type: 'JUMP_TO_STATE' }, this.#stringify(state));
  }

  /** Zustand merges an imported history's last state as it is, with no JSON in between. */
  handBack(state: unknown): void {
    this.#command({ type: 'IMPORT_STATE', nextLiftedState: { computedStates: [{ state }] } });
  }

  /** Whether a value comes out of a jump as it went in. */
  survives(key: string, value: unknown): boolean {
    try {
      const reviver = this.isZustand ? this.#serializer.reviver : undefined;
      const arrived: unknown = JSON.parse(this.#stringify({ [key]: value }), reviver);
      return isFields(arrived) && equalLiveValues(arrived, { [key]: value } satisfies Fields);
    } catch {
      return false;
    }
  }

  #stringify(state: unknown): string {
    // With no reviver to undo it, a replacer would only put its own forms into the app.
    const { replacer, reviver } = this.#serializer;
    return JSON.stringify(state, this.isZustand && reviver ? replacer : undefined);
  }

  /** Never throws: a past that was half delivered would later be taken for the app's own write. */
  #command(payload: object, state?: string): { state?: unknown } {
    return this.listenTo(() => {
      for (const subscriber of Array.from(this.subscribers)) {
        const send = (sent: object) =>
          subscriber({ source: SOURCE, type: 'DISPATCH', payload: sent, state });
        try {
          send(payload);
        } catch (error) {
          console.error(error);
          // A listener that throws leaves Zustand paused. This message toggles that, and answers.
          const toggle = { type: 'PAUSE_RECORDING' };
          if (this.isZustand && send(toggle) === false) send(toggle);
        }
      }
    });
  }
}
