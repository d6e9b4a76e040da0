import type { Change } from './change.js';
import { isSameList, listContent } from './container.js';
import { defineIrregularField, deleteField, setField } from './edits.js';
import { carryIn, type Scope, type ScopedLink } from './scope.js';
import type { OriginalLink, TrackedNode } from './tracked-node.js';

/**
 * Makes a node follow the object that it was copied from. The original does not see writes made
 * through the store, so only the difference between it and `base` is carried over.
 */
export abstract class Link<Container extends object = object> implements OriginalLink, ScopedLink {
  declare readonly node: TrackedNode;
  declare readonly original: Container;
  /** What the original held when it was last compared. */
  declare base: Container;
  declare scope: Scope;
  declare listed: boolean;
  /** The node has been written through the store, so it no longer mirrors `base`. */
  declare diverged: boolean;

  // The fields are only declared: as class fields they would make each link twice as slow to make.
  constructor(node: TrackedNode, original: object, base: object, scope: Scope) {
    this.node = node;
    this.original = original as Container;
    this.base = base as Container;
    this.scope = scope;
    this.listed = false;
    this.diverged = false;
  }

  abstract catchUp(): void;

  abstract catchUpAt(key: unknown): void;

  beforeWrite(key: unknown): void {
    // Once, while any difference can still be carried over exactly.
    if (!this.diverged) this.catchUp();
    else this.catchUpAt(key);
    this.diverged = true;
  }

  /** Call after a write through the store. */
  noteWrite(_change: Change): void {
    this.diverged = true;
  }

  /** Whether the original has been written since it was last compared. */
  hasChanged(): boolean {
    const { kind } = this.node;
    return !isSameList(listContent(kind, this.original), listContent(kind, this.base));
  }

  stop(): void {
    if (this.node.link === this) this.node.link = undefined;
  }

  /** Makes writes that come from the original, and not through the store. */
  protected carry(write: () => void): void {
    carryIn(this.scope, write);
  }

  /** Carries one field of an object, or one named field of an array, if it has changed. */
  protected catchUpField(key: PropertyKey): void {
    const { node, original, base } = this;
    const now = Object.getOwnPropertyDescriptor(original, key);
    if (isSameField(now, Object.getOwnPropertyDescriptor(base, key))) return;
    this.carry(() => {
      if (!now) {
        deleteField(node, key);
        Reflect.deleteProperty(base, key);
        return;
      }
      const stored = 'value' in now ? { ...now, value: node.owner.adopt(now.value) } : now;
      if ('value' in now && now.enumerable) setField(node, key, stored.value);
      else defineIrregularField(node, key, stored);
      Object.defineProperty(base, key, { ...now, configurable: true });
    });
  }
}

function isSameField(first?: PropertyDescriptor, second?: PropertyDescriptor): boolean {
  if (!first || !second) return first === second;
  return (
    Object.is(first.value, second.value) && first.get === second.get && first.set === second.set
  );
}

export class DateLink extends Link<Date> {
  catchUp(): void {
    const time = this.original.getTime();
    if (Object.is(time, this.base.getTime())) return;
    this.base.setTime(time);
    Date.prototype.setTime.call(this.node.content, time);
    this.carry(() => this.node.wrote({ kind: 'replace' }));
  }

  catchUpAt(): void {
    this.catchUp();
  }
}
