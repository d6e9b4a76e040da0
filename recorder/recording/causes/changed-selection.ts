import { isObject } from '../../../core/tooling.js';
import type { ChangedSubscription, Selector } from '../../react/subscriptions.js';
import { equalValues } from '../../values/equality.js';
import { startsWith, type Path } from '../../values/path.js';
import { valueAt } from '../../values/structure.js';
import type { Reading } from './find-writers.js';
import { isPlainCode } from './plain-code.js';
import { pathsReadBy, recordedPath, type ReadStore } from './store-readers.js';

/** A changed selection in a recorded store. Its selector is traced only if somebody asks. */
export class ChangedSelection implements Reading {
  readonly store: ReadStore;
  readonly subscription: ChangedSubscription;
  readonly #findChanged: (value: unknown) => Path | undefined;
  #traced: { paths: readonly Path[]; isExact: boolean } | undefined;

  /** `findChanged` gives the path of a container that is new in the store's state. */
  constructor(
    subscription: ChangedSubscription,
    store: ReadStore,
    findChanged: (value: unknown) => Path | undefined,
  ) {
    this.subscription = subscription;
    this.store = store;
    this.#findChanged = findChanged;
  }

  get prefix(): Path {
    return this.store.prefix;
  }

  get byStore(): boolean {
    return this.subscription.byStore === true || this.store.reads !== undefined;
  }

  get selector(): Selector | undefined {
    const { selector } = this.subscription;
    return selector && isPlainCode(selector) ? selector : undefined;
  }

  paths(): readonly Path[] {
    return this.#trace().paths;
  }

  isExact(): boolean {
    return this.#trace().isExact;
  }

  /** The selector has built an object that holds what the one before held. */
  isNewButEqual(): boolean {
    const { selector, selected, before } = this.subscription;
    return !!selector && isObject(selected) && !this.isExact() && equalValues(before, selected);
  }

  #trace(): { paths: readonly Path[]; isExact: boolean } {
    if (this.#traced) return this.#traced;
    const { subscription, store } = this;
    const { selected } = subscription;
    let paths = pathsReadBy(subscription, store, false);
    const holdsIt = (path: Path) => Object.is(valueAt(store.state, path)?.value, selected);
    let isExact = store.reads !== undefined || (paths.length === 1 && paths.every(holdsIt));
    // A selector that cannot be followed may still have returned a part of the state.
    const own = !isExact && !this.selector && isObject(selected) && this.#findChanged(selected);
    if (own && paths.some((path) => startsWith(own, path))) [paths, isExact] = [[own], true];
    return (this.#traced = { paths: paths.map((path) => recordedPath(store, path)), isExact });
  }
}
