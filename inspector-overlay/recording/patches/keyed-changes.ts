/** A key whose value differs, or that only one side has. */
export type KeyedChange =
  | {
      readonly kind: 'changed';
      readonly key: unknown;
      readonly before: unknown;
      readonly after: unknown;
    }
  | { readonly kind: 'set'; readonly key: unknown; readonly value: unknown }
  | { readonly kind: 'delete'; readonly key: unknown };

interface Keyed {
  readonly keys: readonly unknown[];
  readonly values: readonly unknown[];
  has(key: unknown): boolean;
}

function keyed(container: object): Keyed {
  if (container instanceof Map || container instanceof Set) {
    return {
      keys: [...container.keys()],
      values: [...container.values()],
      has: (key) => container.has(key),
    };
  }
  return {
    keys: Object.keys(container),
    values: Object.values(container),
    has: (key) => Object.hasOwn(container, key as string),
  };
}

/** The language keeps such keys of an object in numeric order, wherever they are added. */
const isIndex = (key: unknown): boolean =>
  typeof key === 'string' && String(Number(key) >>> 0) === key;

/** How two objects, Maps or Sets differ; undefined if patching by key would not give their order. */
export function keyedChanges(earlier: object, later: object): KeyedChange[] | undefined {
  const [before, after] = [keyed(earlier), keyed(later)];
  const ordersItself = !(later instanceof Map || later instanceof Set);
  const changes: KeyedChange[] = [];
  let [old, fresh] = [0, 0];
  while (old < before.keys.length || fresh < after.keys.length) {
    const key = after.keys[fresh];
    const oldKey = before.keys[old];
    const oldRemains = old < before.keys.length;
    if (oldRemains && fresh < after.keys.length && key === oldKey) {
      const [was, is] = [before.values[old++], after.values[fresh++]];
      if (!Object.is(was, is)) changes.push({ kind: 'changed', key, before: was, after: is });
    } else if (oldRemains && !after.has(oldKey)) {
      changes.push({ kind: 'delete', key: before.keys[old++] });
    } else if (!before.has(key) && (!oldRemains || (ordersItself && isIndex(key)))) {
      changes.push({ kind: 'set', key, value: after.values[fresh++] });
    } else {
      return undefined;
    }
  }
  // A mirror could not tell which of its keys an object or a symbol is.
  return changes.some(({ key }) => Object(key) === key || typeof key === 'symbol')
    ? undefined
    : changes;
}
