import { announce } from './announce.js';
import { clock } from './clock.js';
import type { InspectedStore, InstrumentationEvent, ReadObserver, Run } from './events.js';
import { replaceOnHotReload } from './hot-reload.js';

export type InstrumentationListener = (event: InstrumentationEvent) => void;

/** The one way by which stores report to tools. Each copy of the package has its own. */
export interface Instrumentation {
  /** Check `listeners.size` before building an event, so that nobody listening costs nothing. */
  readonly listeners: Set<InstrumentationListener>;
  /** Held weakly, so that a store made for one server request can be collected. */
  readonly stores: Set<WeakRef<InspectedStore>>;
  reads: ReadObserver | undefined;
  /** The run whose code is on the stack. Whatever starts now is its child. */
  current: Run | undefined;
  readonly readClock: () => number;
  /** Not zero from a time-travel step until React has rendered it; different for each step. */
  travelStep: number;
  /** True while React renders a time-travel step. What starts now is skipped. */
  skipping: boolean;
}

export const instrumentation: Instrumentation = {
  listeners: /* @__PURE__ */ new Set(),
  stores: /* @__PURE__ */ new Set(),
  reads: undefined,
  current: undefined,
  readClock: () => clock,
  travelStep: 0,
  skipping: false,
};

/** Calls app or tool code whose failure must stop nobody else. */
export function guarded(call: () => void): void {
  try {
    call();
  } catch (error) {
    console.error(error);
  }
}

export function emit(event: InstrumentationEvent): void {
  for (const listener of instrumentation.listeners) guarded(() => listener(event));
}

/** Calls `call` as part of `run`. */
export function within<Result>(run: Run | undefined, call: () => Result): Result {
  const outer = instrumentation.current;
  instrumentation.current = run;
  try {
    return call();
  } finally {
    instrumentation.current = outer;
  }
}

const collected = /* @__PURE__ */ new FinalizationRegistry<WeakRef<InspectedStore>>((reference) =>
  instrumentation.stores.delete(reference),
);

/** Lists a store for tools until the returned function is called. The caller keeps `store` alive. */
export function addStore(store: InspectedStore): () => void {
  const reference = new WeakRef(store);
  const remove = (): void => {
    if (instrumentation.stores.delete(reference)) emit({ kind: 'store-removed', store });
  };
  if (process.env.NODE_ENV !== 'production') {
    announce(instrumentation);
    replaceOnHotReload(store.name, remove);
  }
  instrumentation.stores.add(reference);
  collected.register(store, reference);
  emit({ kind: 'store-added', store });
  return remove;
}
