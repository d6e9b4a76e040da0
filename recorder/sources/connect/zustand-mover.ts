import { equalLiveValues } from '../../values/equality.js';
import { isFields, type Fields } from '../../values/fields.js';
import type { Shown, Source, StoreControls } from '../source.js';
import { whileReplaced } from '../while-replaced.js';
import { StoreView } from '../zustand/store-view.js';
import type { ZustandStore } from '../zustand/zustand-store.js';
import { SOURCE, type Client, type Subscriber } from './client.js';
import { cannotRemove, type Move, type Moved, type Mover } from './mover.js';

/** A group member's name, or undefined for a store that has the connection to itself. */
type Member = string | undefined;

const partOf = (state: unknown, member: Member) =>
  member === undefined ? state : (state as Fields | undefined)?.[member];

/** Given an action, `devtools()` asks its store whether it takes any. That question shows the store. */
function storeBehind(subscriber: Subscriber): ZustandStore | undefined {
  let store: ZustandStore | undefined;
  const found = new Error('The store has been found.');
  function get(this: ZustandStore): never {
    // oxlint-disable-next-line typescript/no-this-alias -- The receiver is what this is after.
    store = this;
    throw found;
  }
  try {
    whileReplaced(
      Object.prototype,
      'dispatchFromDevtools',
      () => ({ get }),
      () => subscriber({ source: SOURCE, type: 'ACTION', payload: '{"type":"@@dataflow-kit"}' }),
    );
  } catch (error) {
    if (error !== found) console.error(error);
  }
  return store;
}

/**
 * For Zustand's `devtools()`. A store that can be reached shows the past as a view. One with the
 * `redux` middleware cannot, and is handed the past to hold, by reference.
 */
export class ZustandMover implements Mover {
  readonly reportsAtOnce = true;
  readonly #client: Client;
  readonly #source: () => Source;
  readonly #views = new Map<Member, StoreControls>();
  readonly #searched = new WeakSet<Subscriber>();

  constructor(client: Client, source: () => Source) {
    this.#client = client;
    this.#source = source;
  }

  /** Its states never change. A store with a view answers `getState` with the past. */
  keep(sent: unknown): unknown {
    let state = sent;
    for (const [member, view] of this.#views)
      state =
        member === undefined
          ? view.getState()
          : { ...(state as Fields), [member]: view.getState() };
    return state;
  }

  /** Undefined if the client does not say. */
  currentState(): Shown | undefined {
    const answer = this.#client.ask();
    return 'state' in answer ? { state: this.keep(answer.state) } : undefined;
  }

  /** The state of each store, as its `getState` gives it. */
  members(): [Member, unknown][] {
    const [first, second] = [this.#client.ask(), this.#client.ask()];
    if (!('state' in first)) return [];
    // A group of stores builds a new object for each answer; one store gives its own state.
    if (Object.is(first.state, second.state)) return [[undefined, first.state]];
    return Object.entries(first.state as Fields);
  }

  /** Returns whether no store has to hold the past. Looks only now, so a page that never travels is untouched. */
  findViews(): boolean {
    const members = this.members();
    const lacking = members.filter(([member]) => !this.#views.has(member));
    // The question would be answered with yes, and the action would reach the store's reducer.
    if (members.some(([, state]) => isFields(state) && state.dispatch)) return lacking.length === 0;
    for (const subscriber of lacking.length > 0 ? this.#client.subscribers : []) {
      if (this.#searched.has(subscriber)) continue;
      this.#searched.add(subscriber);
      const store = storeBehind(subscriber);
      const [member] = lacking.find(
        ([name, state]) => !this.#views.has(name) && store && Object.is(state, store.getState()),
      ) ?? [null];
      const view = store && member !== null && StoreView.of(store, store, this.#source);
      if (view) this.#views.set(member, view);
    }
    return members.every(([member]) => this.#views.has(member));
  }

  travelWith(state: unknown, controls: StoreControls | undefined): (() => void) | undefined {
    const found = this.members().find(([, part]) => part === state);
    if (!found) return undefined;
    const [member] = found;
    if (!controls || this.#views.has(member)) return () => {};
    this.#views.set(member, controls);
    return () => {
      controls.show(undefined);
      this.#views.delete(member);
    };
  }

  showViews(past: Shown | undefined): void {
    for (const [member, view] of this.#views) {
      const state = partOf(past?.state, member);
      const joinedLater = past && member !== undefined && state === undefined;
      if (joinedLater)
        this.#source().note(`${member} stays live, because it joined the group later.`);
      view.show(past && !joinedLater ? { state } : undefined);
    }
  }

  setViews(wanted: unknown): void {
    for (const [member, view] of this.#views) {
      const state = partOf(wanted, member);
      if (state !== undefined && !Object.is(state, view.getState()))
        this.#client.listenTo(() => view.setState(state));
    }
  }

  /** Moves the stores that have no view. */
  move({ live, wanted, lasting }: Move): Moved {
    const members = this.members();
    const holding = members.filter(([member]) => !this.#views.has(member));
    const problems = holding.map(([member]) =>
      problemOf(partOf(wanted, member) ?? partOf(live, member), partOf(live, member), lasting),
    );
    const refused = problems.find(Boolean);
    const changes = new Map(
      holding.map(([member, held]) => {
        const target = (refused ? undefined : partOf(wanted, member)) ?? partOf(live, member);
        return [member, changedFields(held, target, partOf(live, member))];
      }),
    );
    if ([...changes.values()].some(Boolean)) {
      // Every member reads its own key, and would be wiped if it were missing.
      const group = members.map(([member, held]) => [
        member,
        changes.get(member) ?? (isFields(held) ? {} : partOf(this.keep(live), member)),
      ]);
      const state: unknown = changes.get(undefined) ?? Object.fromEntries(group);
      // It merges an imported history's last state as it is, with no JSON in between.
      this.#client.command({
        type: 'IMPORT_STATE',
        nextLiftedState: { computedStates: [{ state }] },
      });
    }
    return { state: this.currentState()?.state ?? live, refused };
  }
}

function problemOf(wanted: unknown, live: unknown, lasting: boolean): string | undefined {
  if (!isFields(wanted) || !isFields(live))
    return equalLiveValues(wanted, live) ? undefined : 'its state is no object to merge into';
  const added = Object.keys(wanted).filter((key) => !Object.hasOwn(live, key));
  return added.length > 0 && !lasting ? cannotRemove(added) : undefined;
}

/** A key that came later is set to undefined. What equals its live value is that very value. */
function changedFields(held: unknown, wanted: unknown, live: unknown): Fields | undefined {
  if (!isFields(held) || !isFields(wanted) || !isFields(live)) return undefined;
  const changed = Object.keys({ ...held, ...wanted })
    .map((key) => [key, (equalLiveValues(wanted[key], live[key]) ? live : wanted)[key]] as const)
    .filter(([key, value]) => !Object.is(held[key], value));
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}
