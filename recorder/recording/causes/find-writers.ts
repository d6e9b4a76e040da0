import type { Moment } from '../../history/entry.js';
import type { History } from '../../history/history.js';
import type { Step } from '../../history/patch.js';
import { withRealCollections } from '../../history/real-collections.js';
import { silently } from '../../page/wrap-method.js';
import type { Selector } from '../../react/subscriptions.js';
import { equalValues } from '../../values/equality.js';
import { formatPath, type Path } from '../../values/path.js';
import { valueAt } from '../../values/structure.js';

/** Of more steps between two commits, the earlier ones are looked at as one, with no writer. */
const MOST_STEPS = 50;
/** A library may tell its components a frame later, when another commit has come between. */
const MOST_LATE_STEPS = 5;
const MOST_PASSED_OVER = 1000;

/** What is known of one selection that has changed. */
export interface Reading {
  /** In the recorded state. */
  paths(): readonly Path[];
  /** The selection changes whenever a value at one of its paths does. */
  isExact(): boolean;
  /** Only one that is safe to run on any state. It takes the part of the state at `prefix`. */
  readonly selector: Selector | undefined;
  readonly prefix: Path;
  /** It is certain that the store changed it, and not a new selector. */
  readonly byStore: boolean;
}

type Span = Pick<Step, 'entryId' | 'before' | 'after'>;

/** The steps of one store before one commit, among which the causes of its renders are. */
export class Suspects {
  readonly #history: History;
  readonly #store: string;
  readonly #fresh: Span[];
  readonly #late: Span[];
  readonly #states = new Map<Span, [before: unknown, after: unknown]>();
  readonly #touched = new Map<string, boolean>();

  /** `from` is the moment of the commit before, and `to` that of this one. */
  constructor(history: History, store: string, from: Moment, to: Moment) {
    this.#history = history;
    this.#store = store;
    const { log } = history;
    const last = log.indexAfter(to) + 1;
    const recent = log.steps.slice(Math.max(0, last - MOST_PASSED_OVER), last);
    const spans = recent
      .filter((step) => step.before < to && (step.store ?? store) === store)
      .slice(-MOST_STEPS - MOST_LATE_STEPS)
      .map(({ entryId, before, after }) => ({ entryId, before, after: Math.min(after, to) }));
    const fresh = spans.filter(({ after }) => after > from);
    this.#late = spans.filter(({ after }) => after <= from).slice(-MOST_LATE_STEPS);
    this.#fresh = fresh.slice(-MOST_STEPS);
    const [oldest] = this.#fresh;
    const isCut = fresh.length > MOST_STEPS || (recent[0]?.before ?? from) > from;
    if (oldest && isCut && log.steps[log.indexAfter(from)]?.after !== oldest.after)
      this.#fresh.unshift({ entryId: undefined, before: from, after: oldest.before });
  }

  /** The entries that are certain to have changed a selection. */
  writersOf(reading: Reading): number[] {
    const idsOf = (spans: readonly Span[]) => [...new Set(spans.map(({ entryId }) => entryId))];
    const known = (ids: (number | undefined)[]) => ids.filter((id) => id !== undefined);
    if (reading.byStore && idsOf(this.#fresh).length === 1) return known(idsOf(this.#fresh));

    let concerned = this.#fresh.filter((span) => this.#touches(span, reading));
    const isLate = concerned.length === 0 && reading.byStore;
    if (isLate) concerned = this.#late.filter((span) => this.#touches(span, reading));
    if (reading.byStore && idsOf(concerned).length === 1) return known(idsOf(concerned));

    const certain = concerned.filter((span) => this.#changes(span, reading));
    if (certain.length > 0) return known(idsOf(isLate ? certain.slice(-1) : certain));
    // With no selector to ask, the one run that wrote to what it reads is taken as the cause.
    return !reading.selector && idsOf(concerned).length === 1 ? known(idsOf(concerned)) : [];
  }

  #statesAround(span: Span): [before: unknown, after: unknown] {
    const at = (moment: Moment) => this.#history.stateAt(this.#store, moment);
    let states = this.#states.get(span);
    if (!states) this.#states.set(span, (states = [at(span.before), at(span.after)]));
    return states;
  }

  /** By value, since a rebuilt state does not promise the identity of what is the same. */
  #touches(span: Span, reading: Reading): boolean {
    const [before, after] = this.#statesAround(span);
    return reading.paths().some((path) => {
      const key = `${span.after} ${formatPath(path)}`;
      const touches =
        this.#touched.get(key) ??
        !equalValues(valueAt(before, path)?.value, valueAt(after, path)?.value);
      this.#touched.set(key, touches);
      return touches;
    });
  }

  #changes(span: Span, reading: Reading): boolean {
    const { selector, prefix } = reading;
    if (reading.isExact()) return true;
    if (!selector) return false;
    const select = (state: unknown) => selector(valueAt(withRealCollections(state), prefix)?.value);
    const [before, after] = this.#statesAround(span);
    return silently(() => !equalValues(select(before), select(after))) === true;
  }
}
