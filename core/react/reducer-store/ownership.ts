import { engineOf, storesInThePast } from '../../reducer-store/store-engine.js';
import type { Store } from '../../reducer-store/store.js';
import { instrumentation } from '../../instrumentation/instrumentation.js';

type AnyStore = Store<unknown>;

/** How many effects of mounted providers keep each store open. */
const holds = /* @__PURE__ */ new WeakMap<AnyStore, number>();
/** Live stores whose provider is unmounted only because the past is shown. */
const parked = /* @__PURE__ */ new Set<AnyStore>();
/** Given to a provider in the render that is under way, and so not to its siblings. */
const claimed = /* @__PURE__ */ new Set<AnyStore>();

/** Keeps a store open until the returned function is called. */
export function hold(store: AnyStore): () => void {
  holds.set(store, (holds.get(store) ?? 0) + 1);
  parked.delete(store);
  return () => {
    const left = (holds.get(store) ?? 1) - 1;
    holds.set(store, left);
    if (left > 0 || store.isClosed) return;
    if (instrumentation.renderingStep && engineOf(store).past) park(store);
    // Not at once: StrictMode mounts again first, and children may dispatch as they unmount.
    else queueMicrotask(() => closeIfAbandoned(store));
  };
}

export function closeIfAbandoned(store: AnyStore): void {
  if (!holds.get(store) && !parked.has(store)) void store.close();
}

function park(store: AnyStore): void {
  const engine = engineOf(store);
  parked.add(store);
  const unsubscribe = engine.subscribeView(() => {
    if (engine.past && parked.has(store)) return;
    unsubscribe();
    // By the next task React has rendered the live state, and so taken the store back or not.
    setTimeout(() => {
      if (parked.has(store) && engine.past) return park(store);
      parked.delete(store);
      closeIfAbandoned(store);
    });
  });
}

/** Tells apart the stores of a list's rows, which share a key but start with different ids. */
function startsAlike(one: AnyStore, other: AnyStore): boolean {
  const [first, second] = [one, other].map((store) =>
    Object.values(engineOf(store).options.initialState ?? {}).filter(
      (value) => value !== Object(value),
    ),
  ) as [unknown[], unknown[]];
  return first.every((value, index) => Object.is(value, second[index]));
}

/**
 * The store that a provider had before time travel mounted it again, for use in place of `fresh`:
 * a parked one, or a closed one that has only its past to show.
 */
export function claimFormerStore(fresh: AnyStore): AnyStore | undefined {
  const shown = instrumentation.renderingStep ? ([...storesInThePast] as AnyStore[]) : [];
  const candidates = [...parked, ...shown.filter((store) => store.isClosed)]
    .filter((store) => {
      const { span, past } = engineOf(store);
      const taken = holds.get(store) || claimed.has(store);
      return store.key.name === fresh.key.name && !taken && span.closed > (past?.clock ?? 0);
    })
    .sort((one, other) => engineOf(one).span.started - engineOf(other).span.started);
  const former = candidates.find((store) => startsAlike(store, fresh)) ?? candidates[0];
  if (!former) return undefined;
  claimed.add(former);
  queueMicrotask(() => claimed.delete(former));
  return former;
}
