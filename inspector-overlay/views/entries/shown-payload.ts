import type { Entry } from '../../../recorder/history/entry.js';

/** An action's positional arguments go by their names. Undefined if there is nothing to show. */
export function shownPayload({ kind, payload, argumentNames }: Entry): unknown {
  if (kind !== 'action' || !Array.isArray(payload)) return payload;
  if (payload.length === 0) return undefined;
  if (!argumentNames) return payload;
  // A rest or destructured parameter has no name.
  const nameAt = (position: number) => argumentNames[position] || `argument ${position + 1}`;
  return Object.fromEntries(payload.map((value, position) => [nameAt(position), value]));
}
