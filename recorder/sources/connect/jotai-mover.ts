import { equalLiveValues } from '../../values/equality.js';
import { fieldsOf, isFields, type Fields } from '../../values/fields.js';
import type { PlainAction } from '../devtools-options.js';
import { whileReplaced } from '../while-replaced.js';
import type { Client } from './client.js';
import { DOES_NOT_LISTEN, type Move, type Moved, type Mover } from './mover.js';

interface Atom {
  readonly debugLabel?: string;
  toString(): string;
}

const valuesOf = (state: unknown) => (Object(state) as { values?: Fields }).values ?? {};

const labelOf = (atom: Atom, labels: Fields) =>
  String(atom) in labels ? String(atom) : `${String(atom)}:${atom.debugLabel}`;

/** Whether this is what `useAtomsDevtools` sends: numbered snapshots of the mounted atoms. */
export function isAtomsSnapshot(action: PlainAction, state: unknown): boolean {
  const { values, dependents } = fieldsOf(state);
  return /^\d+$/.test(String(action.type)) && isFields(values) && isFields(dependents);
}

/**
 * For Jotai's `useAtomsDevtools`, which ignores a jump's state and goes back to a snapshot of its
 * own. No snapshot holds the live state once a write has arrived in the past, so the values are
 * put in as it reads that snapshot.
 */
export class JotaiMover implements Mover {
  readonly reportsAtOnce = false;
  readonly #client: Client;
  /** The snapshot that holds the atoms of the live state. */
  #liveNumber = 0;
  readonly #firstSeen = new Map<string, unknown>();
  readonly #lastSeen = new Map<string, unknown>();
  /** The labels of atoms that are computed from others. */
  readonly #derived = new Set<string>();

  constructor(client: Client) {
    this.#client = client;
  }

  heard(action: PlainAction, _moment: number, inPast: boolean): void {
    if (!inPast) this.#liveNumber = Number(action.type);
  }

  /** Travel mounts and unmounts atoms and changes derived ones. Neither is the app's write. */
  keep(sent: unknown, actual: unknown, inPast: boolean): unknown {
    const [values, held] = [valuesOf(sent), valuesOf(actual)];
    if (inPast) {
      const written = Object.entries(values).filter(
        ([label, value]) =>
          label in held && !this.#derived.has(label) && !Object.is(value, held[label]),
      );
      if (written.length === 0) return actual;
      return { ...(actual as Fields), values: { ...held, ...Object.fromEntries(written) } };
    }
    for (const [label, value] of Object.entries(values)) {
      if (!this.#firstSeen.has(label)) this.#firstSeen.set(label, value);
      this.#lastSeen.set(label, value);
    }
    return sent;
  }

  move({ actual, live, wanted }: Move): Moved {
    const [liveValues, wantedValues] = [valuesOf(live), valuesOf(wanted)];
    const unmounted = Object.keys(wantedValues).filter(
      (label) =>
        !(label in liveValues) && !equalLiveValues(wantedValues[label], this.#lastSeen.get(label)),
    );
    const refused =
      unmounted.length > 0
        ? `${unmounted.join(', ')} had another value then, and cannot be set now that no component uses it`
        : undefined;
    const values = Object.fromEntries(
      Object.entries(liveValues).map(([label, value]) => {
        const past = label in wantedValues ? wantedValues[label] : this.#firstSeen.get(label);
        return [label, refused || equalLiveValues(past, value) ? value : past];
      }),
    );
    if (!this.#restore(values, valuesOf(actual)))
      return { state: actual, refused: DOES_NOT_LISTEN };
    return { state: wanted === live ? live : { ...(live as Fields), values }, refused };
  }

  #restore(values: Fields, held: Fields): boolean {
    const differs = (label: string) => !Object.is(values[label], held[label]);
    // After a jump that changes nothing, it would take the app's next write for that jump.
    if (!Object.keys(values).some((label) => !this.#derived.has(label) && differs(label)))
      return true;
    let restored = false;
    const substitute = (atoms: Atom[]) => {
      restored = true;
      const labelled = atoms.map((atom) => [atom, labelOf(atom, values)] as const);
      for (const [atom, label] of labelled) if (!('init' in atom)) this.#derived.add(label);
      return labelled.flatMap(([atom, label]) => (differs(label) ? [[atom, values[label]]] : []));
    };
    const number = this.#liveNumber;
    whileReplaced(
      Map.prototype,
      Symbol.iterator,
      (restore) => ({
        value(this: Map<Atom, unknown>) {
          const keys = [...this.keys()];
          if (keys.length === 0 || !keys.every((key) => 'read' in Object(key)))
            return this.entries();
          restore();
          return substitute(keys).values();
        },
      }),
      () => this.#client.command({ type: 'JUMP_TO_STATE', actionId: number, index: number }),
    );
    return restored;
  }
}
