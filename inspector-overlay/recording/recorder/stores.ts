import type { InspectedStore } from '../../../core/instrumentation/events.js';
import type { Instrumentation } from '../../../core/instrumentation/instrumentation.js';
import type { Moment } from '../history/entry.js';
import type { History } from '../history/history.js';
import type { StoreInfo } from '../history/status.js';
import type { TrackedCells } from '../patches/tracked-cells.js';

/** A store as the recorder follows it. */
export interface WatchedStore {
  readonly name: string;
  readonly store: InspectedStore;
  readonly channel: Instrumentation | undefined;
  /** The moment of the first state under this name; undefined until there is one. */
  since: Moment | undefined;
  closed: boolean;
  skippable: boolean;
  /** For an immutable store, the state that was recorded last. */
  state: unknown;
  /** For a tracked store. */
  cells: TrackedCells | undefined;
}

function infoOf({ name, store, closed, skippable }: WatchedStore): StoreInfo {
  const able = {
    restore: !!(store.setState || store.getRoot),
    dispatch: !!store.dispatch,
    skip: skippable,
  };
  const abilities = (['restore', 'dispatch', 'skip'] as const).filter(
    (ability) => able[ability] && !closed,
  );
  return { name, kind: store.kind, closed, abilities };
}

/** Gives each store a unique name in the history. */
export class Stores {
  readonly byName = new Map<string, WatchedStore>();
  readonly #byStore = new WeakMap<InspectedStore, WatchedStore>();
  readonly #history: Pick<History, 'setStatus'>;

  constructor(history: Pick<History, 'setStatus'>) {
    this.#history = history;
  }

  find(store: InspectedStore): WatchedStore | undefined {
    return this.#byStore.get(store);
  }

  /** A store takes over the name of a closed one, so one that is made again is listed once. */
  add(store: InspectedStore, channel: Instrumentation | undefined): WatchedStore {
    const wanted = String(store.name) || 'Store';
    let name = wanted;
    for (let count = 2; this.byName.get(name)?.closed === false; count++)
      name = `${wanted} (${count})`;
    const since = this.byName.get(name)?.since;
    const watched = {
      name,
      store,
      channel,
      since,
      closed: false,
      skippable: false,
      state: undefined,
      cells: undefined,
    };
    this.byName.set(name, watched);
    this.#byStore.set(store, watched);
    this.publish();
    return watched;
  }

  close(watched: WatchedStore): void {
    watched.closed = true;
    watched.cells?.detach();
    this.publish();
  }

  requireOpen(name: string): WatchedStore {
    const watched = this.byName.get(name);
    if (watched && !watched.closed) return watched;
    throw new Error(
      watched
        ? `The store "${name}" has been closed.`
        : `There is no store "${name}" in this page.`,
    );
  }

  publish(): void {
    this.#history.setStatus({ stores: [...this.byName.values()].map(infoOf) });
  }
}
