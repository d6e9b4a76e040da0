import type { ContainerKind } from './container.js';
import type { TrackedNode } from './tracked-node.js';

// Development-only warnings of the two ways to write to an original in place of its stored copy.

const MOST_WATCHED = 20;
const seenPrototypes = /* @__PURE__ */ new WeakSet<object>();
let watched: [source: object, before: unknown[]][] = [];

function ownValues(source: object): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(source)).map(({ value }) => value);
}

export function warnOfBoundFields(source: object, kind: ContainerKind): void {
  const prototype: object | null = Object.getPrototypeOf(source);
  if (kind !== 'object' || !prototype || prototype === Object.prototype) return;
  if (seenPrototypes.has(prototype)) return;
  seenPrototypes.add(prototype);
  const arrowUsingThis = /^(async\s*)?(\([^)]*\)|\w+)\s*=>[^]*\bthis\b/;
  if (
    ownValues(source).some(
      (field) => typeof field === 'function' && arrowUsingThis.test(String(field)),
    )
  ) {
    console.warn(
      `dataflow-kit: ${prototype.constructor.name} has an arrow-function field. Its "this" is the original object, not the copy in the store. Make it a method.`,
    );
  }
}

function checkWatched(): void {
  for (const [source, before] of watched) {
    const after = ownValues(source);
    if (
      after.length === before.length &&
      after.every((value, index) => Object.is(value, before[index]))
    )
      continue;
    console.warn(
      'dataflow-kit: an object was changed after the store had made its copy of it. Read the object back from the store and change that.',
      source,
    );
  }
  watched = [];
}

/** Looks, at the end of this synchronous run, whether the app wrote to `source` too late. */
export function watchForLostWrites(source: object, node: TrackedNode): void {
  const small = node.kind === 'object' || (Array.isArray(source) && source.length === 0);
  if (!small || !node.owner.onWrite || watched.length >= MOST_WATCHED) return;
  if (watched.length === 0) queueMicrotask(checkWatched);
  watched = watched.filter(([other]) => other !== source);
  watched.push([source, ownValues(source)]);
}
