import { ownValue, structureOf } from './structure.js';
import { plainFormOf } from './libraries/immutable-js.js';

/** Equal for the forms that one object has in different states. */
export type IdentityOf = (value: object) => object;

const ID_FIELDS = ['id', '_id', 'uuid', 'key'];

export function identityKey(item: unknown, identityOf: IdentityOf): unknown {
  return typeof item === 'object' && item ? identityOf(item) : item;
}

/** What an item calls itself. It outlives a copy, which an immutable store makes on every edit. */
export function idOf(item: unknown): string | undefined {
  const kind = structureOf(item);
  if (kind !== 'object' && kind !== 'map') return undefined;
  try {
    // Immutable.js makes a Map of each object that it converts.
    const map = kind === 'map' ? (item as Map<string, unknown>) : undefined;
    const fields = map ?? plainFormOf(item as object);
    for (const field of ID_FIELDS) {
      const id = map ? map.get(field) : ownValue(fields, field)?.value;
      if (typeof id === 'string' || typeof id === 'number') return `${field} ${typeof id} ${id}`;
    }
  } catch {
    // A proxy that refuses to be read has no id.
  }
  return undefined;
}
