import type {
  InspectedStore,
  InstrumentationEvent,
  Past,
  Run,
  RunOutcome,
} from '../instrumentation/events.js';
import { addStore, emit, instrumentation } from '../instrumentation/instrumentation.js';
import { weakly } from '../weak.js';
import { type Action, isLifeCycleAction, typeOf } from './action.js';

/** What tools may do to a store. */
export interface StoreControls {
  getState(): unknown;
  setState(state: unknown): void;
  show(past: Past | undefined): void;
  replay(action: Action): void;
}

/** An action with these fields, made without its constructor, whose parameters are unknown. */
function rebuild(prototype: object, fields: unknown): Action {
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
    throw new TypeError("Give the action's fields as one object.");
  }
  return Object.create(prototype, Object.getOwnPropertyDescriptors({ ...fields })) as Action;
}

/** Copies accessors as they are, so that watching an action runs none of its code. */
export function copyOwnFields(action: Action): object {
  return Object.defineProperties({}, Object.getOwnPropertyDescriptors(action));
}

/** All that one store says to the instrumentation. With no listener it makes no runs. */
export class StoreReporter {
  readonly name: string;
  readonly #controls: StoreControls;
  readonly #inspected: InspectedStore;
  /** By type, for an action that a tool sends as data. */
  readonly #prototypes = new Map<string, object>();
  /** Until the store is listed: the state that it began with, and what has happened since. */
  #unlisted: { readonly state: unknown; readonly events: InstrumentationEvent[] } | undefined;
  #remove: (() => void) | undefined;

  constructor(name: string, controls: StoreControls) {
    this.name = name;
    this.#controls = controls;
    this.#unlisted = { state: controls.getState(), events: [] };
    this.#inspected = {
      name,
      kind: 'channel',
      getState: () => (this.#unlisted ? this.#unlisted.state : controls.getState()),
      setState: (state) => controls.setState(state),
      show: (past) => controls.show(past),
      dispatch: (data) => controls.replay(this.#revive(data)),
    };
  }

  get isHeard(): boolean {
    return instrumentation.listeners.size > 0 || this.#unlisted !== undefined;
  }

  list(): void {
    const events = this.#unlisted?.events;
    if (!events) return;
    this.#remove = addStore(this.#inspected);
    this.#unlisted = undefined;
    for (const event of events) emit(event);
  }

  unlist(): void {
    this.#unlisted = undefined;
    this.#remove?.();
    this.#remove = undefined;
  }

  /** Reports a child of the current run. */
  start(details: Omit<Run, 'store' | 'parent'>): Run {
    // Held weakly, or a worker that polls would keep every one of its forebears alive.
    const parent = instrumentation.current && weakly(instrumentation.current);
    const run = {
      ...details,
      store: this.#inspected,
      get parent() {
        return parent?.deref();
      },
    };
    this.#emit({ kind: 'start', run });
    return run;
  }

  startDispatch(action: Action, calledThrough: object | undefined): Run | undefined {
    if (!this.isHeard) return undefined;
    const type = typeOf(action);
    const payload = copyOwnFields(action);
    if (isLifeCycleAction(action)) return this.start({ kind: 'dispatch', type, payload });
    const prototype = Object.getPrototypeOf(action) as object;
    this.#prototypes.set(type, prototype);
    return this.start({
      kind: 'dispatch',
      type,
      payload,
      calledThrough,
      args: [payload],
      retry: this.#replayer(action, prototype),
    });
  }

  changed(state: unknown, writer: Run | undefined): void {
    if (this.isHeard) this.#emit({ kind: 'state', store: this.#inspected, state, writer });
  }

  end(run: Run | undefined, outcome: RunOutcome, error?: unknown, dropped = false): void {
    if (run) this.#emit({ kind: 'end', run, outcome, error, dropped });
  }

  #emit(event: InstrumentationEvent): void {
    if (this.#unlisted) this.#unlisted.events.push(event);
    else if (this.#remove) emit(event);
  }

  #replayer(action: Action, prototype: object): Run['retry'] {
    return (args) => this.#controls.replay(args ? rebuild(prototype, args[0]) : action);
  }

  #revive(data: unknown): Action {
    const { type, ...fields } = { ...(data as { type?: unknown }) };
    const prototype = typeof type === 'string' && this.#prototypes.get(type);
    if (prototype) return rebuild(prototype, fields);
    const known = [...this.#prototypes.keys()].join(', ') || 'none yet';
    throw new Error(
      `Give an action's fields and its "type", one that the store "${this.name}" has had: ${known}.`,
    );
  }
}
