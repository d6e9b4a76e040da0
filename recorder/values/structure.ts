import { containerKind, isObject, isPlainObject, type ContainerKind } from '../../core/tooling.js';
import { collectionTypeOf, isSeq, plainFormOf } from './libraries/immutable-js.js';
import type { Path, PathSegment } from './path.js';
import { createPlaceholder, isPlaceholder } from './placeholder.js';

/**
 * The kind of container that paths lead through; undefined for any other value. Never throws. For
 * an Immutable.js collection it is the kind of its `plainFormOf`.
 */
export function structureOf(value: unknown): Exclude<ContainerKind, 'date'> | undefined {
  try {
    const kind = isObject(value) ? containerKind(value) : undefined;
    if (kind !== 'object') return kind === 'date' ? undefined : kind;
    const object = value as object;
    if (isPlainObject(object)) return isPlaceholder(object) ? undefined : kind;
    return isSeq(object) ? undefined : (collectionTypeOf(object)?.kind ?? kind);
  } catch {
    return undefined;
  }
}

/** Reads an own property. A getter is not called, and gives a placeholder. */
export function ownValue(owner: object, key: PropertyKey): { value: unknown } | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  if (!descriptor) return undefined;
  return {
    value: 'value' in descriptor ? descriptor.value : createPlaceholder('getter', String(key)),
  };
}

/** The key under which a container holds `segment`; for a Set, the member itself. */
export function keyOf(container: unknown, segment: PathSegment): { key: unknown } | undefined {
  const kind = structureOf(container);
  if (!kind) return undefined;
  if (kind === 'object' || kind === 'array') {
    return typeof segment === 'object' ? undefined : { key: segment };
  }
  const collection = container as Map<unknown, unknown> | Set<unknown>;
  if (kind === 'map' && typeof segment !== 'object') return { key: segment };
  if (typeof segment === 'string') return collection.has(segment) ? { key: segment } : undefined;
  let position = typeof segment === 'object' ? segment.position : segment;
  for (const key of collection.keys()) if (position-- === 0) return { key };
  return undefined;
}

/** One step along a path. */
export function childOf(container: unknown, segment: PathSegment): { value: unknown } | undefined {
  const found = keyOf(container, segment);
  if (!found) return undefined;
  const kind = structureOf(container);
  if (kind === 'set') return { value: found.key };
  if (kind !== 'map') return ownValue(plainFormOf(container) as object, found.key as PropertyKey);
  const map = container as Map<unknown, unknown>;
  return map.has(found.key) ? { value: map.get(found.key) } : undefined;
}

/** The value at `path`, or undefined if there is none. Calls no getter. */
export function valueAt(root: unknown, path: Path): { value: unknown } | undefined {
  let found: { value: unknown } | undefined = { value: root };
  for (const segment of path) found &&= childOf(found.value, segment);
  return found;
}

/** The keys and values of a container in turn; for an array or a Set, the items. Calls no getter. */
export function slotsOf(value: unknown): unknown[] {
  const kind = structureOf(value);
  const container = kind && plainFormOf(value);
  if (kind === 'array' || kind === 'set') return [...(container as Iterable<unknown>)];
  const slots: unknown[] = [];
  if (kind === 'map') for (const entry of container as Map<unknown, unknown>) slots.push(...entry);
  if (kind !== 'object') return slots;
  for (const key of Object.keys(container as object)) {
    slots.push(key, Object.getOwnPropertyDescriptor(container, key)?.value);
  }
  return slots;
}

/** The objects that a container holds directly. */
export function objectsIn(container: unknown): object[] {
  return slotsOf(container).filter((slot): slot is object => typeof slot === 'object' && !!slot);
}
