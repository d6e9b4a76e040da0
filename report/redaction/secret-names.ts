import type { EncodedObject, EncodedValue } from '../../recorder/values/encoding/encoded-value.js';
import { kindOf, readSlot, type Slot } from './history-graph.js';
import type { Secrecy } from './place.js';
import type { RedactRules } from './redact-rules.js';
import { isCountKey } from './secret-keys.js';

const NAMING_KEYS: readonly unknown[] = ['name', 'key', 'field'];

/** Under `auth` or `pin`, a state such as "signed-in" is ordinary and "k3J9x0" is not. */
function looksLikeCredential(name: string, value: EncodedValue): boolean {
  if (typeof value === 'number') return /pin$/i.test(name) && value >= 1000;
  return typeof value === 'string' && /\d/.test(value) && /^(?:\S{4,}|[\d ]{12,})$/.test(value);
}

/** Whether a name makes a value secret. Under a `doubtful` one, the value has to look the part. */
export function secrecyByName(
  rules: RedactRules,
  name: string,
  value: EncodedValue,
  doubtful = false,
): Secrecy | undefined {
  const verdict = rules.judgeKey(name);
  if (!verdict) return undefined;
  if ((doubtful || verdict === 'suspect') && !looksLikeCredential(name, value)) return undefined;
  if (verdict === 'rule') return { reason: 'rule', inside: false };
  if (typeof value === 'number' && isCountKey(name)) return undefined;
  return { reason: 'key', inside: false };
}

/**
 * Judges the value of `{ name: 'password', value }` or `['password', value]` by the name beside it.
 * Every name that the container ever held counts, since a form may get its value before its name.
 */
export function judgeBySiblings(
  rules: RedactRules,
  container: EncodedObject,
  slots: readonly Slot[],
): (slot: Slot) => Secrecy | undefined {
  const isPair = kindOf(container) === 'array' && container.length === 3;
  let names: Set<string> | undefined;

  function listNames(): Set<string> {
    const found = slots
      .filter(({ key }) => (isPair ? key === 0 : NAMING_KEYS.includes(key)))
      .map(readSlot)
      .filter((name) => typeof name === 'string');
    return new Set(found.filter((name) => rules.judgeKey(name)));
  }

  return (slot) => {
    if (slot.key !== (isPair ? 1 : 'value')) return undefined;
    for (const name of (names ??= listNames())) {
      // A list of two may as well be a list of field names.
      const secrecy = secrecyByName(rules, name, readSlot(slot), isPair);
      if (secrecy) return secrecy;
    }
    return undefined;
  };
}
