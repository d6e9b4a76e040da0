const BURST = 60;
const MILLISECONDS_PER_CAPTURE = 20;
const MOST_KEPT = 2000;
const FRAMES = 16;

type V8Error = {
  captureStackTrace?(holder: object, above?: object): void;
  stackTraceLimit?: unknown;
};

/** Stacks of the calls that start runs. They are dear, so a long burst gets only a few. */
export class CallSites {
  #allowance = BURST;
  #refilled = 0;
  /** One string for each distinct stack, however many entries have it. */
  readonly #texts = new Map<string, string>();
  readonly #typesSeen = new Set<string>();

  /** The frames above `calledThrough`. The first run of each type always gets them. */
  capture(type: string, calledThrough: object | undefined, now: number): string | undefined {
    if (!calledThrough) return undefined;
    this.#allowance = Math.min(
      BURST,
      this.#allowance + (now - this.#refilled) / MILLISECONDS_PER_CAPTURE,
    );
    this.#refilled = now;
    if (this.#allowance >= 1) this.#allowance--;
    else if (this.#typesSeen.has(type) || this.#typesSeen.size >= MOST_KEPT) return undefined;
    if (this.#typesSeen.size < MOST_KEPT) this.#typesSeen.add(type);

    const engine = Error as V8Error;
    const limit = engine.stackTraceLimit;
    const holder: { stack?: unknown } = {};
    // By `Reflect`, which does not throw on a page that has frozen the built-ins.
    Reflect.set(Error, 'stackTraceLimit', FRAMES);
    if (engine.captureStackTrace) engine.captureStackTrace(holder, calledThrough);
    else holder.stack = new Error().stack;
    Reflect.set(Error, 'stackTraceLimit', limit);
    const text = typeof holder.stack === 'string' ? holder.stack.replace(/^Error:? ?\n?/, '') : '';
    if (this.#texts.size >= MOST_KEPT) this.#texts.clear();
    if (!this.#texts.has(text)) this.#texts.set(text, text);
    return this.#texts.get(text) || undefined;
  }
}
