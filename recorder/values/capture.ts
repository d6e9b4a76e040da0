import {
  convertSlots,
  copyContainer,
  isIrregular,
  trackableKind,
  type ContainerKind,
} from '../../core/tooling.js';
import { createPlaceholder } from './placeholder.js';

/** Keeps the copying of one payload to a few tens of milliseconds. */
const MOST_OBJECTS = 50_000;
const OMITTED = createPlaceholder(
  'omitted',
  `more than ${MOST_OBJECTS.toLocaleString('en')} objects`,
);

/**
 * A deep copy, so that a payload stays as it was when its run started. Objects that are not plain
 * containers are kept as they are. Never throws, and calls no getter. `frozenFormOf` gives an
 * object's immutable form where there is a cheaper one than a copy.
 */
export function capture<Value>(
  value: Value,
  frozenFormOf?: (source: object) => object | undefined,
): Value {
  if (typeof value !== 'object' || !value) return value;
  const copies = new Map<object, [kind: ContainerKind, copy: object, irregular: boolean]>();
  const copyOf = (source: object): object => {
    const known = copies.get(source);
    if (known) return known[1];
    const frozen = frozenFormOf?.(source);
    if (frozen) return frozen;
    const kind = Object.hasOwn(source, '_reactName') ? undefined : trackableKind(source);
    if (!kind) return source;
    if (copies.size >= MOST_OBJECTS) return OMITTED;
    const irregular = kind === 'object' && isIrregular(source);
    const copy = copyContainer(kind, source, irregular);
    copies.set(source, [kind, copy, irregular]);
    return copy;
  };
  const safeCopyOf = (source: object): object => {
    try {
      return copyOf(source);
    } catch {
      return createPlaceholder('host', 'unreadable object');
    }
  };
  const captured = safeCopyOf(value);
  for (const [kind, copy, irregular] of copies.values())
    convertSlots(kind, copy, irregular, safeCopyOf);
  return captured as Value;
}
