import { instrumentation } from '../instrumentation/instrumentation.js';
import { defineLoosely } from './container.js';
import { expose, type TrackedNode } from './tracked-node.js';

type Fields = Record<PropertyKey, unknown>;

/** The traps of a tracked object, and the base of those of an array. */
export class ObjectHandler implements ProxyHandler<Fields> {
  readonly node: TrackedNode;
  /** It has no prototype that could have a getter, which would need the proxy as its `this`. */
  readonly #plain: boolean;

  constructor(node: TrackedNode) {
    this.node = node;
    this.#plain = node.kind === 'array' || Object.getPrototypeOf(node.content) === Object.prototype;
  }

  get(content: Fields, key: PropertyKey, receiver: unknown): unknown {
    instrumentation.reads?.read(this.node, key);
    const direct = this.#plain && !this.node.irregular;
    const value = direct ? content[key] : Reflect.get(content, key, receiver);
    return typeof value === 'object' ? expose(value) : value;
  }

  set(content: Fields, key: PropertyKey, assigned: unknown, receiver: unknown): boolean {
    const { node } = this;
    // The language finds a setter, or else calls `defineProperty` below.
    if (node.irregular || !Object.hasOwn(content, key)) {
      return Reflect.set(content, key, assigned, receiver);
    }
    const value = node.owner.adopt(assigned);
    if (!Object.is(content[key], value)) {
      content[key] = value;
      node.wrote({ kind: 'set', key, value });
    }
    return true;
  }

  defineProperty(content: Fields, key: PropertyKey, given: PropertyDescriptor): boolean {
    const { node } = this;
    const descriptor = { ...Object.getOwnPropertyDescriptor(content, key), ...given };
    const value = node.owner.adopt(given.value);
    const ordinary = 'value' in given && descriptor.enumerable && typeof key === 'string';
    if (ordinary || node.kind === 'array') {
      if (node.kind === 'array') content[key] = value;
      else defineLoosely(content, key, { value, enumerable: true });
      node.wrote({ kind: 'set', key, value });
    } else {
      node.irregular = true;
      defineLoosely(content, key, 'value' in given ? { ...given, value } : given);
      node.wrote({ kind: 'replace' });
    }
    return true;
  }

  deleteProperty(content: Fields, key: PropertyKey): boolean {
    if (Object.hasOwn(content, key)) {
      delete content[key];
      this.node.wrote({ kind: 'delete', key });
    }
    return true;
  }

  getOwnPropertyDescriptor(content: Fields, key: PropertyKey): PropertyDescriptor | undefined {
    const descriptor = Object.getOwnPropertyDescriptor(content, key);
    if (descriptor?.value) descriptor.value = expose(descriptor.value);
    return descriptor;
  }

  preventExtensions(): never {
    throw new TypeError('Live state cannot be frozen. Use snapshot(value).');
  }
}
