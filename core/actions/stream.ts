import { guarded } from '../instrumentation/instrumentation.js';

export interface Observer<Value> {
  next?(value: Value): void;
  complete?(): void;
}

type Connect<Value> = (next: (value: Value) => void, complete: () => void) => () => void;

declare global {
  interface SymbolConstructor {
    /** The key of the Observable interop. RxJS declares the same. */
    readonly observable: symbol;
  }
}

/** Values over time. Read it with `subscribe`, with `for await`, or with RxJS's `from`. */
export class Stream<Value> implements AsyncIterable<Value> {
  readonly #connect: Connect<Value>;
  declare [Symbol.observable]: () => {
    subscribe(observer: Observer<Value>): { unsubscribe(): void };
  };

  constructor(connect: Connect<Value>) {
    this.#connect = connect;
    // Where no polyfill defines the symbol, RxJS looks under this name.
    this[(Symbol.observable ?? '@@observable') as typeof Symbol.observable] = () => ({
      subscribe: (observer) => ({
        unsubscribe: connect(
          (value) => observer.next?.(value),
          () => observer.complete?.(),
        ),
      }),
    });
  }

  /** Calls `listener` with each later value. Returns the function that unsubscribes. */
  subscribe(listener: (value: Value) => void): () => void {
    return this.#connect(listener, () => {});
  }

  filter<Kept extends Value>(keep: (value: Value) => value is Kept): Stream<Kept>;
  filter(keep: (value: Value) => unknown): Stream<Value>;
  filter(keep: (value: Value) => unknown): Stream<Value> {
    return new Stream((next, complete) =>
      this.#connect((value) => keep(value) && next(value), complete),
    );
  }

  map<Mapped>(convert: (value: Value) => Mapped): Stream<Mapped> {
    return new Stream((next, complete) => this.#connect((value) => next(convert(value)), complete));
  }

  /** Keeps values until the loop asks for them, and ends when the stream's owner closes. */
  [Symbol.asyncIterator](): AsyncIterator<Value, void> {
    const values: Value[] = [];
    let ended: boolean | undefined;
    let wake: ((value?: unknown) => void) | undefined;
    const unsubscribe = this.#connect(
      (value) => (values.push(value), wake?.()),
      () => ((ended = true), wake?.()),
    );
    // Subscribed already, since a generator's body runs only when its first value is asked for.
    return (async function* () {
      try {
        while (values.length || !ended) {
          if (values.length) yield values.shift() as Value;
          else await new Promise((resolve) => (wake = resolve));
        }
      } finally {
        unsubscribe();
      }
    })();
  }
}

/** The sending end of a stream. */
export interface Emitter<Value> {
  readonly values: Stream<Value>;
  /** A value emitted by a listener waits its turn, so that all listeners see the same order. */
  next(value: Value): void;
  /** Ends the current subscriptions, after the values that are still on their way. */
  complete(): void;
}

export function createEmitter<Value>(): Emitter<Value> {
  type Subscription = readonly [next: (value: Value) => void, complete: () => void];
  const subscriptions = new Set<Subscription>();
  const deliveries: (() => void)[] = [];
  const send = (deliver: (subscription: Subscription) => void): void => {
    const busy = deliveries.length;
    for (const subscription of subscriptions) {
      deliveries.push(() => subscriptions.has(subscription) && deliver(subscription));
    }
    if (busy) return;
    for (const delivery of deliveries) guarded(delivery);
    deliveries.length = 0;
  };
  return {
    values: new Stream((...subscription) => {
      subscriptions.add(subscription);
      return () => void subscriptions.delete(subscription);
    }),
    next: (value) => send(([next]) => next(value)),
    complete: () =>
      send((subscription) => {
        subscriptions.delete(subscription);
        subscription[1]();
      }),
  };
}
