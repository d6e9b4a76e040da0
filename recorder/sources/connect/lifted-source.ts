import { equalLiveValues } from '../../values/equality.js';
import { ActionRuns } from '../action-runs.js';
import { checkAction, type DevToolsOptions, type PlainAction } from '../devtools-options.js';
import { Presence } from '../presence.js';
import { Source, type Shown, type StoreControls } from '../source.js';
import type { Client } from './client.js';
import { connect } from './definition.js';

interface Computed {
  readonly state: unknown;
}

/** The history that the library keeps, which Redux DevTools calls its lifted state. */
interface Lifted {
  readonly computedStates: Computed[];
  readonly currentStateIndex: number;
  readonly nextActionId: number;
  readonly actionsById?: Record<number, { readonly action?: PlainAction } | undefined>;
}

/** A history comes through the global `send`, with nothing but a name to say whose it is. */
const byName = new Map<string | undefined, WeakRef<LiftedSource> | undefined>();
let asking: LiftedSource | undefined;

/**
 * Records a store whose library keeps a history of its own, as NgRx does. Such a store shows any of
 * its states while it goes on reducing from the last, so travel is a view.
 */
export class LiftedSource {
  readonly source: Source;
  readonly presence: Presence;
  readonly #client: Client;
  readonly #runs: ActionRuns;
  #live: unknown;
  /** Stands for the time before the library had told of any state. */
  #first: Shown | undefined;
  #past: Shown | undefined;
  #lifted: Lifted | undefined;
  /** Whether that is the library's own history. With a `stateSanitizer` it sends a copy. */
  #isOriginal = false;
  /** Whether travel has made it show another state than its last. */
  #away = false;
  /** What travel has put in the place of the library's oldest state, and what was there. */
  #borrowed: { ours: Computed; theirs: Computed } | undefined;
  /** Actions that came with the state on show, and wait for the history that has their own. */
  readonly #waiting: [PlainAction, object | undefined][] = [];

  /** Returns whether the client is one of these. NgRx has these options, and gives `init` no state. */
  static expect(options: DevToolsOptions, first: unknown): boolean {
    if (first !== undefined || !('features' in options && 'serialize' in options)) return false;
    // It may not be recorded yet when its first history comes.
    byName.set(options.name, undefined);
    return true;
  }

  /** Returns whether the history belongs to one of these sources. */
  static receive(name: string | undefined, history: unknown): boolean {
    if (!byName.has(name) || !Array.isArray((history as Partial<Lifted> | null)?.computedStates))
      return false;
    const source = asking ?? byName.get(name)?.deref();
    if (source) source.#receiveHistory(history as Lifted);
    return true;
  }

  constructor(client: Client, options: DevToolsOptions) {
    this.#client = client;
    const controls: StoreControls = {
      getState: () => this.#live,
      show: (past) => this.#show(past),
      setState: (state) => this.#setState(state),
      // Text would be run as code.
      dispatch: (action) => client.deliver({ type: 'ACTION', payload: checkAction(action) }),
    };
    this.source = new Source(connect, controls, options);
    this.presence = new Presence(this.source, { getState: () => this.#live });
    this.#runs = new ActionRuns(this.source, options);
    byName.set(options.name, new WeakRef(this));
  }

  receive(action: PlainAction | undefined, sent: unknown, calledThrough?: object): void {
    if (!action) return;
    this.presence.act();
    if (!this.#away) return this.#record(action, sent, calledThrough);
    this.#waiting.push([action, calledThrough]);
    this.refresh();
  }

  /** The answer comes at once, or, if the library is busy with an action, straight after that. */
  refresh(): void {
    this.#tell({ type: 'REFRESH' });
  }

  #tell(payload: object): void {
    const outer = asking;
    // oxlint-disable-next-line typescript/no-this-alias -- Two stores may have one name.
    asking = this;
    try {
      this.#client.deliver({ type: 'DISPATCH', payload });
    } finally {
      asking = outer;
    }
  }

  #record(action: PlainAction, state: unknown, calledThrough: object | undefined): void {
    this.#live = state;
    this.#first ??= { state };
    if (!this.source.recorder) return;
    this.#runs.finish(this.#runs.begin(action, { calledThrough, stateAfter: state }), state);
  }

  #receiveHistory(lifted: Lifted): void {
    const states = lifted.computedStates;
    const last = states.at(-1);
    if (!last) return;
    this.#isOriginal ||= last === this.#lifted?.computedStates.at(-1);
    this.#lifted = lifted;
    const waiting = this.#waiting.splice(0);
    for (const [index, [action, through]] of waiting.entries())
      this.#record(action, (states.at(index - waiting.length) ?? last).state, through);
    if (this.#live === undefined) {
      this.#live = last.state;
      this.#first = last;
      this.source.recorder?.quietly(() => this.source.report());
    } else if (!equalLiveValues(last.state, this.#live)) {
      // A feature that is loaded later announces itself only this way.
      const action = lifted.actionsById?.[lifted.nextActionId - 1]?.action;
      this.#record(action ?? { type: 'update' }, last.state, undefined);
    }
    if (this.#past || this.#away) this.#align(lifted);
  }

  #show(past: Shown | undefined): void {
    if (!past && !this.#past) return;
    if (!this.#past) this.#learn();
    this.#past = past && past.state === undefined ? this.#first : past;
    if (this.#lifted) this.refresh();
    else if (past) this.source.staysLive('its library has not answered');
  }

  /** It takes two histories to know whether they are copies. */
  #learn(): void {
    this.refresh();
    if (!this.#isOriginal) this.refresh();
  }

  /** Makes the library show the past, or else its last state. Its answer to a jump comes here again. */
  #align({ computedStates: states, currentStateIndex }: Lifted): void {
    const past = this.#past;
    const last = states.length - 1;
    const borrowed = states[0] === this.#borrowed?.ours ? this.#borrowed : undefined;
    if (past && borrowed && borrowed.ours.state === past.state && currentStateIndex === 0) return;
    if (borrowed) states[0] = borrowed.theirs;
    let index = last;
    if (past && this.#isOriginal && last > 0) {
      // Its own history ends at `maxAge`, and has no state from a report.
      this.#borrowed = { ours: { state: past.state }, theirs: states[0] as Computed };
      states[(index = 0)] = this.#borrowed.ours;
    } else if (past) {
      index = states.findLastIndex(({ state }) => equalLiveValues(state, past.state));
      if (index < 0) this.source.staysLive('its library no longer has that state');
      if (index < 0) index = last;
    }
    this.#away = index !== last;
    if (index !== currentStateIndex || states[0] === this.#borrowed?.ours)
      this.#tell({ type: 'JUMP_TO_STATE', index });
  }

  #setState(state: unknown): void {
    this.#learn();
    const states = this.#isOriginal && this.#lifted?.computedStates;
    if (!states) {
      const reason = 'its library sends only a sanitized copy of its state';
      throw new Error(`${this.source.store.name} was not changed, because ${reason}.`);
    }
    this.#live = state;
    states[states.length - 1] = { state };
    this.refresh();
  }
}
