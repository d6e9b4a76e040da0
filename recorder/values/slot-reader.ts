import { keysOf } from './children.js';
import { plainFormOf } from './libraries/immutable-js.js';
import { slotsOf, structureOf } from './structure.js';

/** Values that are read one at a time, so that work on a large container can pause. */
export interface SlotReader {
  readonly length: number;
  at(index: number): unknown;
}

/** What `slotsOf` lists, for a recorded value. */
export function readSlots(value: unknown): SlotReader {
  if (structureOf(value) !== 'object') return slotsOf(value);
  const fields = plainFormOf(value as object);
  const keys = keysOf(fields);
  return {
    length: keys.length * 2,
    at(index) {
      const key = keys[index >> 1] as string;
      return index % 2 ? Object.getOwnPropertyDescriptor(fields, key)?.value : key;
    },
  };
}
