import { ActionRuns } from '../action-runs.js';
import type { ConnectedStore } from '../connected-store.js';
import { isFields, type Fields } from '../../values/fields.js';
import { equalLiveValues } from '../../values/equality.js';
import type { DevToolsOptions, PlainAction } from '../devtools-options.js';
import { Presence } from '../presence.js';
import { Source, type Shown, type StoreControls } from '../source.js';
import { SwappedState } from '../swapped-state.js';
import { zustand } from '../zustand/definition.js';
import { carry } from './carry.js';
import type { Client } from './client.js';
import { connect } from './definition.js';
import { StateCopier } from './state-copier.js';

const ADVICE =
  'For a Zustand store, inspectStore from dataflow-kit/inspector travels without loss.';

const SEEN_LATE =
  'The app changed an object of its state in place, after it had seemed never to do that. The entry before this one holds the change, which an earlier action may have made. Every state is compared in full from now on.';

/** Records the store, or the group of Zustand stores, behind one `connect`. */
export class ConnectSource {
  readonly source: Source;
  readonly presence: Presence;
  readonly #client: Client;
  readonly #copier = new StateCopier((sent) => this.#catchUpWith(sent));
  readonly #options: DevToolsOptions;
  readonly #runs: ActionRuns;
  readonly #state: SwappedState;
  /** Lossless controls, by a group member's name, or under undefined for a single store. */
  readonly #lossless = new Map<string | undefined, StoreControls>();

  constructor(client: Client, options: DevToolsOptions, first: unknown) {
    this.#client = client;
    this.#options = options;
    const put = (wanted: unknown, actual: unknown, live: unknown) => {
      const left: string[] = [];
      const state = this.#carry({ wanted, actual, live, lasting: false }, left);
      if (left.length > 0 && this.#state.past) this.source.note(explain(left));
      return state;
    };
    this.#state = new SwappedState(this.#keep(first), { put, advice: ADVICE }, () => this.source);
    const controls: StoreControls = {
      getState: () => this.#state.live,
      show: (past) => this.#show(past),
      setState: (state) => this.#setState(state),
      dispatch: (action) => this.#dispatch(action),
    };
    this.source = new Source(client.isZustand ? zustand : connect, controls, options);
    this.presence = new Presence(this.source, { getState: () => this.#state.live });
    this.#runs = new ActionRuns(this.source, options);
    const store: ConnectedStore = this.source.store;
    store.travelWith = (lossless) => this.#travelWith(lossless);
  }

  /** Takes what the client sent. With no action, the state changes with no entry. */
  receive(action: PlainAction | undefined, sent: unknown, calledThrough?: object): void {
    const { source } = this;
    const runs = this.#runs;
    this.presence.act();
    const state = this.#keep(sent, this.#state.actual);
    if (action && source.recorder?.renderingTravel && this.#client.subscribers.size > 0) {
      runs.skip(action, state, calledThrough);
      this.#driveLossless(this.#state.live, (controls, part) => controls.setState(part));
      return this.#state.refuse(state);
    }
    this.#state.accept(state);
    if (!source.recorder) return;
    if (action) runs.finish(runs.begin(action, { calledThrough }), this.#state.live);
    else source.recorder.quietly(() => source.report());
  }

  /** Catches up with changes that Zustand does not report, such as another tool's jump. */
  refresh(): void {
    const answer = this.#client.ask();
    if (!('state' in answer)) return;
    const state = this.#keep(answer.state);
    if (equalLiveValues(state, this.#state.actual)) return;
    this.#state.accept(state);
    this.source.report();
  }

  #catchUpWith(sent: unknown): void {
    const { actual, past } = this.#state;
    // A client may take a step of travel by changing its objects.
    if (past || equalLiveValues(this.#keep(sent, actual), actual)) return;
    this.receive({ type: '(changed in place)' }, sent);
    this.source.fail('Change seen late', SEEN_LATE);
  }

  /** Zustand's states never change. Another client may send one object that it keeps changing. */
  #keep(sent: unknown, previous?: unknown): unknown {
    if (!this.#client.isZustand) return this.#copier.copy(sent, previous);
    let state = sent;
    // A store with lossless controls answers `getState` with the past while it shows one.
    for (const [name, controls] of this.#lossless) {
      const live = controls.getState();
      state = name === undefined ? live : { ...(state as Fields), [name]: live };
    }
    return state;
  }

  #carry(carriage: Parameters<typeof carry>[1], left: string[]): unknown {
    const client = this.#client;
    if (this.#lossless.has(undefined)) return this.#keep(undefined);
    if (client.subscribers.size === 0) {
      if (!equalLiveValues(carriage.wanted, carriage.actual)) left.push('its whole state');
      return carriage.actual;
    }
    const [actual, live, wanted] = [carriage.actual, carriage.live, carriage.wanted].map((state) =>
      client.isZustand ? this.#keep(state) : state,
    );
    const expected = carry(client, { ...carriage, actual, live, wanted }, left);
    const answer = client.ask();
    return 'state' in answer ? this.#keep(answer.state) : expected;
  }

  #driveLossless(state: unknown, drive: (controls: StoreControls, part: unknown) => void) {
    for (const [name, controls] of this.#lossless) {
      const part = name === undefined ? state : (state as Fields | undefined)?.[name];
      this.#client.listenTo(() => drive(controls, part));
    }
  }

  #show(past: Shown | undefined): void {
    if (!past && !this.#state.past && this.#lossless.size === 0) return;
    if (past || this.#state.past) this.refresh();
    this.#driveLossless(past?.state, (controls, part) =>
      controls.show(part === undefined ? undefined : { state: part }),
    );
    this.#state.show(past);
  }

  #setState(wanted: unknown): void {
    const state = this.#state;
    const left: string[] = [];
    this.#driveLossless(wanted, (controls, part) => part !== undefined && controls.setState(part));
    this.#whileLive(() => {
      const carriage = { wanted, actual: state.actual, live: state.live, lasting: true };
      state.accept(this.#carry(carriage, left));
    });
    if (left.length > 0) this.source.fail('Change left incomplete', explain(left));
  }

  #dispatch(action: unknown): void {
    const client = this.#client;
    if (!isFields(action) || typeof action.type !== 'string') {
      throw new Error('An action is an object with a type, such as { "type": "added" }.');
    }
    const { live } = this.#state;
    const stores = client.isGroup() ? Object.values(live as Fields) : [live];
    const takesActions =
      !client.isZustand ||
      action.type === '__setState' ||
      this.#options.actionCreators ||
      stores.some((store) => isFields(store) && store.dispatch);
    if (!takesActions || client.subscribers.size === 0) {
      throw new Error(`${this.source.store.name} takes no actions. Edit its state instead.`);
    }
    this.#whileLive(() => {
      client.deliver({ type: 'ACTION', payload: JSON.stringify(action) });
      this.refresh();
    });
  }

  #whileLive(call: () => void): void {
    const { past } = this.#state;
    this.#state.show(undefined);
    try {
      call();
    } finally {
      this.#state.show(past);
    }
  }

  #travelWith(controls: StoreControls): (() => void) | undefined {
    const state = controls.getState();
    const answer = this.#client.ask();
    if (!('state' in answer)) return undefined;
    const parts = this.#client.isGroup()
      ? Object.entries(answer.state as Fields)
      : [[undefined, answer.state] as const];
    const found = parts.find(([, part]) => part === state);
    if (!found) return undefined;
    this.#lossless.set(found[0], controls);
    return () => {
      this.#client.listenTo(() => controls.show(undefined));
      this.#lossless.delete(found[0]);
    };
  }
}

function explain(left: string[]): string {
  return `Left as it is now, because it would not survive Redux DevTools' messages: ${left.join(', ')}. ${ADVICE}`;
}
