import type { Moment } from '../../history/entry.js';
import { equalLiveValues } from '../../values/equality.js';
import { isFields } from '../../values/fields.js';
import { copyData } from '../copy-data.js';
import { RealStates } from '../real-states.js';
import { whileReplaced } from '../while-replaced.js';
import type { Client } from './client.js';
import { cannotRemove, DOES_NOT_LISTEN, type Move, type Moved, type Mover } from './mover.js';

/** No JSON, so that a client which parses it later, or by other means, changes nothing. */
const BY_REFERENCE = '<a state that dataflow-kit hands over by reference>';

/** Undefined if the value would not come out of JSON as it went in. */
function asJson(value: unknown): string | undefined {
  try {
    const text = JSON.stringify(value);
    return equalLiveValues(JSON.parse(text), value) ? text : undefined;
  } catch {
    return undefined;
  }
}

const keysOnlyIn = (first: unknown, second: unknown): string[] =>
  isFields(first) && isFields(second)
    ? Object.keys(first).filter((key) => !Object.hasOwn(second, key))
    : [];

/** For any client: a jump, which carries both a state and the number of the action that led to it. */
export class JumpMover implements Mover {
  readonly reportsAtOnce = true;
  readonly #client: Client;
  /** The number of the client's last action at each moment. */
  readonly #numbers = new RealStates();
  /** Those of the last action that started from the live state, and of the state that it holds. */
  #liveNumber = 0;
  #heldNumber = 0;

  constructor(client: Client) {
    this.#client = client;
    this.#numbers.add(0, 0);
  }

  heard(_action: unknown, moment: Moment, inPast: boolean): void {
    this.#heldNumber = this.#client.sent;
    if (!inPast) this.#liveNumber = this.#heldNumber;
    this.#numbers.add(moment + 1, inPast ? undefined : this.#liveNumber);
  }

  move({ actual, live, wanted, moment, lasting }: Move): Moved {
    const backToLive = (held: unknown, refused?: string): Moved => {
      const moved = equalLiveValues(held, live) || this.#jump(live, this.#liveNumber);
      return { state: moved ? live : held, refused };
    };
    if (wanted === live) return backToLive(actual);
    if (equalLiveValues(actual, wanted)) return { state: actual };
    // Nobody knows yet whether it replaces its state or merges into it.
    const added = lasting ? [] : keysOnlyIn(wanted, live);
    if (added.length > 0) return backToLive(actual, cannotRemove(added));
    const number = moment === undefined ? undefined : this.#numbers.at(moment)?.state;
    if (!this.#jump(wanted, number as number | undefined))
      return backToLive(actual, DOES_NOT_LISTEN);
    if (keysOnlyIn(actual, wanted).length === 0) return { state: wanted };
    const left = keysOnlyIn(this.#client.ask().state, wanted);
    return left.length > 0 ? backToLive(wanted, cannotRemove(left)) : { state: wanted };
  }

  /** Returns whether the client took it, which shows in the fields of the message that it reads. */
  #jump(state: unknown, number: number | undefined): boolean {
    const read = { number: false, text: false, reference: false };
    const readNumber = () => ((read.number = true), number ?? this.#heldNumber);
    const payload = {
      type: 'JUMP_TO_STATE',
      get actionId() {
        return readNumber();
      },
      get index() {
        return readNumber();
      },
    };
    const json = asJson(state);
    const send = () =>
      this.#client.command(payload, () => ((read.text = true), json ?? BY_REFERENCE));
    const { parse } = JSON;
    const parseOurs: typeof parse = (text, reviver) =>
      text === BY_REFERENCE
        ? ((read.reference = true), copyData(state, undefined))
        : parse(text, reviver);
    if (json !== undefined) send();
    else whileReplaced(JSON, 'parse', () => ({ value: parseOurs }), send);
    if (read.text) return json !== undefined || read.reference;
    this.#heldNumber = number ?? this.#heldNumber;
    return read.number && number !== undefined;
  }
}
