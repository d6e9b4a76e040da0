import { containerKind, copyContainer } from '../../../core/tooling.js';
import type { Cell } from '../../history/cell.js';
import type { ArrangePart } from '../../history/edit.js';
import type { CellEdit } from '../../history/patch.js';
import { ownValue, structureOf } from '../../values/structure.js';
import { malformed, type ValueDecoder } from '../../values/encoding/value-decoder.js';

const MOST_ARRAY_LENGTH = 2 ** 32 - 1;

function whole(value: unknown): number {
  return Number.isSafeInteger(value) && (value as number) >= 0
    ? (value as number)
    : malformed('a patch has a bad index');
}

function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : malformed('a patch has no list of items');
}

function decodeKey(cell: Cell, key: unknown): unknown {
  if (cell.kind === 'map' || cell.kind === 'set') return key;
  const usable = cell.kind !== 'date' && (typeof key === 'string' || typeof key === 'number');
  return usable ? key : malformed('a patch has a bad key');
}

function decodeParts(cell: Cell, parts: unknown, values: ValueDecoder): ArrangePart[] {
  const { length } = cell.head as unknown[];
  // An old item is used once at most, so that a short patch cannot make a huge array.
  let unused = length;
  return list(parts).map((part) => {
    if (!Array.isArray(part)) return { item: values.decode(ownValue(Object(part), 'item')?.value) };
    const [from, count] = [whole(part[0]), whole(part[1])];
    unused -= count;
    return from + count <= length && unused >= 0
      ? [from, count]
      : malformed('a patch reaches past its array');
  });
}

/** Gives `child` a copy of the plain value that it takes the place of. */
function open(cell: Cell, key: unknown, child: Cell): CellEdit {
  const { head } = cell;
  const origin = head instanceof Map ? head.get(key) : ownValue(head, key as PropertyKey)?.value;
  const kind = structureOf(origin);
  if (!kind || child.origin || child.isPatched || origin instanceof child.constructor)
    malformed('a patch opens what is not a container');
  const initial = copyContainer(kind, origin, false);
  Object.assign(child, { kind, origin, initial, content: initial });
  return { kind: 'open', key, value: child };
}

/** Reads one patch, and checks that it fits its cell, so that replaying it later cannot fail. */
export function decodeEdit(
  cell: Cell,
  patch: readonly unknown[],
  values: ValueDecoder,
  findCell: (id: unknown) => Cell,
): CellEdit {
  const [, kind, first, second, third] = patch;
  if (kind === 'replace') {
    const content = values.decode(first);
    if (containerKind(Object(content)) !== cell.kind || content instanceof cell.constructor)
      malformed('a patch changes the kind of a container');
    return { kind, content: content as object, irregular: false };
  }
  if (kind === 'splice' || kind === 'arrange') {
    if (cell.kind !== 'array') malformed('a patch for an array is applied to something else');
    if (kind === 'arrange') return { kind, parts: decodeParts(cell, first, values) };
    return {
      kind,
      index: whole(first),
      removed: whole(second),
      items: list(third).map((item) => values.decode(item)),
    };
  }
  if (kind !== 'set' && kind !== 'delete' && kind !== 'open')
    malformed('a patch is of an unknown kind');
  const key = decodeKey(cell, values.decode(first));
  if (kind === 'delete') return { kind, key };
  if (kind === 'open') return open(cell, key, findCell(second));
  const value = values.decode(second);
  if (cell.kind === 'array' && key === 'length' && whole(value) > MOST_ARRAY_LENGTH)
    malformed('an array is too long');
  return { kind, key, value };
}
