import { isFields, type Fields } from '../../values/fields.js';
import { equalLiveValues } from '../../values/equality.js';
import type { Client } from './client.js';

/** What to send to one store. `state` is what it then holds. */
interface Plan {
  readonly state: unknown;
  readonly asJson?: unknown;
  readonly byReference?: Fields | undefined;
}

export interface Carriage {
  /** What the store holds now. */
  readonly actual: unknown;
  readonly live: unknown;
  readonly wanted: unknown;
  /** A restore or an edit, as opposed to a step of travel. */
  readonly lasting: boolean;
}

const isPrimitive = (value: unknown) => Object(value) !== value;

const fieldsOrNothing = (entries: [string, unknown][]) =>
  entries.length > 0 ? Object.fromEntries(entries) : undefined;

/** A state that is not an object has no keys to merge, so it goes whole or not at all. */
function planWhole(client: Client, { actual, live, wanted }: Carriage, leave: () => void): Plan {
  const fits = (value: unknown) =>
    client.survives('', value) && (!client.isZustand || isPrimitive(value));
  if (equalLiveValues(actual, wanted)) return { state: actual };
  if (fits(live) && fits(wanted)) return { state: wanted, asJson: wanted };
  leave();
  return equalLiveValues(actual, live) ? { state: actual } : { state: live, asJson: live };
}

function planStore(client: Client, carriage: Carriage, leave: (key?: string) => void): Plan {
  const { actual, live, wanted, lasting } = carriage;
  if (!isFields(actual) || !isFields(live) || !isFields(wanted)) {
    return planWhole(client, carriage, leave);
  }
  const { isZustand } = client;
  // A client whose state holds functions has to merge. Any other may replace, and needs it all.
  const merges = isZustand || Object.values(live).some((value) => typeof value === 'function');
  if (!merges && !client.survives('', live)) return planWhole(client, carriage, leave);
  // Only Zustand can be given its live values back as they were. For others they must survive too.
  const canCarry = (key: string) =>
    isZustand
      ? lasting || client.survives(key, wanted[key])
      : client.survives(key, wanted[key]) &&
        (!Object.hasOwn(live, key) || client.survives(key, live[key]));
  const asJson: [string, unknown][] = [];
  const byReference: [string, unknown][] = [];
  for (const key of Object.keys({ ...live, ...wanted })) {
    // A merge cannot remove a key, so none may be added that would have to go again.
    const mergeable = Object.hasOwn(wanted, key) && (lasting || Object.hasOwn(live, key));
    let value = live[key];
    if (!mergeable || !equalLiveValues(value, wanted[key])) {
      if (mergeable && canCarry(key)) value = wanted[key];
      else leave(key);
    }
    if (isZustand && (lasting || value === live[key])) {
      if (!Object.is(actual[key], value)) byReference.push([key, value]);
    } else if (!equalLiveValues(actual[key], value)) asJson.push([key, value]);
  }
  const state = { ...actual, ...fieldsOrNothing([...byReference, ...asJson]) };
  return {
    state,
    asJson: merges || asJson.length === 0 ? fieldsOrNothing(asJson) : state,
    byReference: fieldsOrNothing(byReference),
  };
}

/**
 * Brings a client's state as near to the wanted one as its messages can without losing anything.
 * Returns what it then holds, and adds the paths that kept their live values to `left`.
 */
export function carry(client: Client, carriage: Carriage, left: string[]): unknown {
  if (!client.isGroup()) {
    const plan = planStore(client, carriage, (key) => left.push(key ?? 'its whole state'));
    if (plan.byReference) client.handBack(plan.byReference);
    if (plan.asJson !== undefined) client.jump(plan.asJson);
    return plan.state;
  }
  const { actual, live, wanted } = carriage as Record<'actual' | 'live' | 'wanted', Fields>;
  const plans = Object.keys(actual).map((name) => {
    // A store that joined the group later has no past, and stays as it is.
    const own = { actual: actual[name], live: live[name], wanted: wanted[name] ?? live[name] };
    const leave = (key?: string) => left.push(key === undefined ? name : `${name}.${key}`);
    return { name, ...planStore(client, { ...carriage, ...own }, leave) };
  });
  // Every member reads its own key from each message, and would be wiped if it were missing.
  const message = (part: (plan: Plan) => unknown) =>
    Object.fromEntries(
      plans.map((plan) => {
        const own = part(plan);
        return [plan.name, own === undefined ? (isPrimitive(plan.state) ? plan.state : {}) : own];
      }),
    );
  if (plans.some((plan) => plan.byReference)) client.handBack(message((plan) => plan.byReference));
  if (plans.some((plan) => plan.asJson !== undefined)) client.jump(message((plan) => plan.asJson));
  return Object.fromEntries(plans.map(({ name, state }) => [name, state]));
}
