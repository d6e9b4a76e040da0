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
    return iterate(this.#connect);
  }
}

/** Not a generator, whose `return()` would wait until a pending `next()` has had its value. */
function iterate<Value>(connect: Connect<Value>): AsyncIterableIterator<Value, void> {
  const done = { done: true, value: undefined } as const;
  const values: Value[] = [];
  const readers: ((result: IteratorResult<Value, void>) => void)[] = [];
  let ended = false;

  const end = (): void => {
    ended = true;
    for (const reader of readers.splice(0)) reader(done);
  };
  const unsubscribe = connect((value) => {
    const reader = readers.shift();
    if (reader) reader({ done: false, value });
    else values.push(value);
  }, end);
  const close = (): void => {
    unsubscribe();
    values.length = 0;
    end();
  };

  return {
    async next() {
      if (values.length > 0) return { done: false, value: values.shift() as Value };
      return ended ? done : new Promise((resolve) => readers.push(resolve));
    },
    async return() {
      close();
      return done;
    },
    async throw(error) {
      close();
      throw error;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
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
  const observers = new Set<Required<Observer<Value>>>();
  const deliveries: (() => void)[] = [];

  const send = (deliver: (observer: Required<Observer<Value>>) => void): void => {
    const isDelivering = deliveries.length > 0;
    for (const observer of observers) {
      deliveries.push(() => {
        if (observers.has(observer)) deliver(observer);
      });
    }
    if (isDelivering) return;
    for (const delivery of deliveries) guarded(delivery);
    deliveries.length = 0;
  };

  return {
    values: new Stream((next, complete) => {
      const observer = { next, complete };
      observers.add(observer);
      return () => void observers.delete(observer);
    }),
    next: (value) => send((observer) => observer.next(value)),
    complete: () =>
      send((observer) => {
        observers.delete(observer);
        observer.complete();
      }),
  };
}
