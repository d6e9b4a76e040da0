import { convertSlots, copyContainer } from '../../core/tooling.js';
import { collectionLike } from '../values/libraries/immutable-js-building.js';
import { collectionTypeOf } from '../values/libraries/immutable-js.js';
import { cellOf } from './cell.js';

/** By snapshot, so that neighbouring states share their parts here too. */
const realForms = new WeakMap<object, object>();

/**
 * A rebuilt state as the app must get it. Cells hold Immutable.js collections in their plain form,
 * and here each becomes a real one again.
 */
export function withRealCollections(state: unknown): unknown {
  const cell = cellOf(state);
  if (!cell?.leadsToCollection) return state;
  let real = realForms.get(state as object);
  if (!real) {
    const content = copyContainer(cell.kind, state as object, false);
    convertSlots(cell.kind, content, false, withRealCollections);
    real = collectionTypeOf(cell.origin) ? collectionLike(cell.origin as object, content) : content;
    realForms.set(state as object, real);
  }
  return real;
}
