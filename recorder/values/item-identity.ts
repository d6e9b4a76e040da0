import { ownValue, structureOf } from './structure.js';

/** Equal for the forms that one object has in different states. */
export type IdentityOf = (value: object) => object;

const ID_FIELDS = ['id', '_id', 'uuid', 'key'];

export function identityKey(item: unknown, identityOf: IdentityOf): unknown {
  return typeof item === 'object' && item ? identityOf(item) : item;
}

/** What an item calls itself. It outlives a copy, which an immutable store makes on every edit. */
export function idOf(item: unknown): string | undefined {
  if (structureOf(item) !== 'object') return undefined;
  try {
    for (const field of ID_FIELDS) {
      const id = ownValue(item as object, field)?.value;
      if (typeof id === 'string' || typeof id === 'number') return `${field} ${typeof id} ${id}`;
    }
  } catch {
    // A proxy that refuses to be read has no id.
  }
  return undefined;
}
