import { refuse } from '../misuse.js';
import { arrayMethods } from './array-methods.js';
import { defineLoosely } from './container.js';
import { expose, nodeOf, probe } from './tracked-node.js';

type Fields = Record<PropertyKey, unknown>;

/** Only ordinary fields can be added. A getter must be there when the object is assigned. */
function defineProperty(
  content: Fields,
  key: PropertyKey,
  descriptor: PropertyDescriptor,
): boolean {
  if (!('value' in descriptor)) return false;
  const node = nodeOf(content);
  const value = node.owner.adopt(descriptor.value);
  if (!Object.hasOwn(content, key)) defineLoosely(content, key, { value, enumerable: true });
  else if (Object.is(content[key], value)) return true;
  content[key] = value;
  node.irregular ||= typeof key === 'symbol';
  node.wrote(probe && { kind: 'set', key, value });
  return true;
}

/** The traps of every tracked object and array, whose content is tagged with its node. */
export const objectHandler = {
  get(content: Fields, key: PropertyKey, receiver: unknown): unknown {
    probe?.read(nodeOf(content), key);
    return (
      (Array.isArray(content) && arrayMethods.get(key)) ||
      expose(Reflect.get(content, key, receiver))
    );
  },

  set: (content: Fields, key: PropertyKey, value: unknown, receiver: unknown): boolean =>
    // The language finds a setter, or else calls `defineProperty`.
    nodeOf(content).irregular || !Object.hasOwn(content, key)
      ? Reflect.set(content, key, value, receiver)
      : defineProperty(content, key, { value }),

  defineProperty,

  deleteProperty(content: Fields, key: PropertyKey): boolean {
    if (Object.hasOwn(content, key) && delete content[key])
      nodeOf(content).wrote(probe && { kind: 'delete', key });
    return true;
  },

  getOwnPropertyDescriptor(content: Fields, key: PropertyKey): PropertyDescriptor | undefined {
    const descriptor = Object.getOwnPropertyDescriptor(content, key);
    if (descriptor?.value) descriptor.value = expose(descriptor.value);
    return descriptor;
  },

  preventExtensions(): boolean {
    if (process.env.NODE_ENV !== 'production')
      refuse('Live state cannot be frozen. Use snapshot(value).');
    return false;
  },
};

/** For an object with no getter to call. This read is most of the time of a search in a list. */
export const plainHandler = {
  ...objectHandler,
  get(content: Fields, key: PropertyKey): unknown {
    probe?.read(nodeOf(content), key);
    return expose(content[key]);
  },
};
