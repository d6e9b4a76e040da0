import type { DevToolsOptions } from '../devtools-options.js';

export type Subscriber = (message: object) => unknown;

export const SOURCE = '@devtools-extension';

/** Libraries that are known by a text in their subscriber, which minifying leaves as it is. */
const MARKS = { zustand: '__setState', valtio: 'proxy() support' } as const;

/** The library at the other end of `connect`, and the messages that every such library takes. */
export class Client {
  readonly subscribers = new Set<Subscriber>();
  library: keyof typeof MARKS | undefined;
  /** Whether it keeps a history of its own, and travels in that. */
  keepsHistory = false;
  /** How many actions it has sent. Redux DevTools numbers them from 1. */
  sent = 0;
  /** While set, what the client sends is its answer to us and not news. */
  answer: { state?: unknown } | undefined;
  readonly #started = new WeakSet<Subscriber>();

  constructor(options: DevToolsOptions) {
    // Newer versions always pass this key.
    if ('actionCreators' in options && options.actionCreators === undefined)
      this.library = 'zustand';
  }

  get isZustand(): boolean {
    return this.library === 'zustand';
  }

  subscribe(subscriber: Subscriber): void {
    this.subscribers.add(subscriber);
    const text = String(subscriber);
    this.library ??= (['zustand', 'valtio'] as const).find((name) => text.includes(MARKS[name]));
  }

  /** Says to each new subscriber what Redux DevTools says when a monitor opens. */
  start(): void {
    for (const subscriber of Array.from(this.subscribers)) {
      if (this.#started.has(subscriber)) continue;
      this.#started.add(subscriber);
      subscriber({ source: SOURCE, type: 'START' });
    }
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

  /** Most clients answer COMMIT with their state, and change nothing. */
  ask(): { state?: unknown } {
    return this.command({ type: 'COMMIT' });
  }

  /** Never throws: a past that was half delivered would later be taken for the app's own write. */
  command(payload: object, readState: () => string | undefined = () => undefined) {
    return this.listenTo(() => {
      for (const subscriber of Array.from(this.subscribers)) {
        const send = (sent: object) =>
          subscriber({
            source: SOURCE,
            type: 'DISPATCH',
            payload: sent,
            get state() {
              return readState();
            },
          });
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
