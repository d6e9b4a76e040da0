import { probe } from '../instrumentation/probe.js';
import { refuse } from '../misuse.js';
import { arrayMethods } from './array-methods.js';
import { defineLoosely } from './container.js';
import { expose, type TrackedNode } from './tracked-node.js';

type Fields = Record<PropertyKey, unknown>;

/** The traps of a tracked object or array. */
export class ObjectHandler implements ProxyHandler<Fields> {
  readonly #node: TrackedNode;

  constructor(node: TrackedNode) {
    this.#node = node;
  }

  get(content: Fields, key: PropertyKey, receiver: unknown): unknown {
    const node = this.#node;
    probe?.read(node, key);
    const value = Reflect.get(content, key, receiver);
    return (node.kind === 'array' && arrayMethods.get(key)) || expose(value);
  }

  set(content: Fields, key: PropertyKey, assigned: unknown, receiver: unknown): boolean {
    // The language finds a setter, or else calls `defineProperty` below.
    return this.#node.irregular || !Object.hasOwn(content, key)
      ? Reflect.set(content, key, assigned, receiver)
      : this.defineProperty(content, key, { value: assigned });
  }

  /** Only ordinary fields can be added. A getter must be there when the object is assigned. */
  defineProperty(content: Fields, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    if (!('value' in descriptor)) return false;
    const node = this.#node;
    const value = node.owner.adopt(descriptor.value);
    if (!Object.hasOwn(content, key)) defineLoosely(content, key, { value, enumerable: true });
    else if (Object.is(content[key], value)) return true;
    content[key] = value;
    node.irregular ||= typeof key === 'symbol';
    node.wrote(probe && { kind: 'set', key, value });
    return true;
  }

  deleteProperty(content: Fields, key: PropertyKey): boolean {
    if (Object.hasOwn(content, key) && delete content[key])
      this.#node.wrote(probe && { kind: 'delete', key });
    return true;
  }

  getOwnPropertyDescriptor(content: Fields, key: PropertyKey): PropertyDescriptor | undefined {
    const descriptor = Object.getOwnPropertyDescriptor(content, key);
    if (descriptor?.value) descriptor.value = expose(descriptor.value);
    return descriptor;
  }

  preventExtensions(): boolean {
    if (process.env.NODE_ENV !== 'production')
      refuse('Live state cannot be frozen. Use snapshot(value).');
    return false;
  }
}
