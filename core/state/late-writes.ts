import { weakly, type Weak } from '../weak.js';
import { valuesOf } from './container.js';
import type { Link } from './link.js';
import type { NodeOwner } from './tracked-node.js';
import { warnAbout } from './warnings.js';

// For development only: warns of writes to an original that is no longer followed. To stay cheap
// it watches a few small originals, and holds them weakly.

const MOST_WATCHED = 40;
const MOST_WATCHED_VALUES = 100;

interface Watch {
  /** The originals that were assigned last. */
  recent: Weak<object>[];
  /** Those with functions of their own, which may write to them at any later time. */
  withFunctions: Weak<object>[];
  readonly links: WeakMap<object, Link>;
  isCheckDue: boolean;
}

const watches = /* @__PURE__ */ new WeakMap<NodeOwner, Watch>();

function functionNamesOf({ node, base }: Link): string[] {
  if (node.kind !== 'object' || node.irregular) return [];
  return Object.entries(base).flatMap(([name, value]) => (typeof value === 'function' ? name : []));
}

/** Call with the links of a scope that has closed. */
export function watchForLateWrites(owner: NodeOwner, links: readonly Link[]): void {
  const watch = watches.get(owner) ?? {
    recent: [],
    withFunctions: [],
    links: new WeakMap(),
    isCheckDue: false,
  };
  watches.set(owner, watch);
  const half = MOST_WATCHED / 2;
  const chosen =
    links.length > MOST_WATCHED ? [...links.slice(0, half), ...links.slice(-half)] : links;
  for (const link of chosen) {
    const { kind, irregular, caches } = link.node;
    if (caches || valuesOf(kind, link.base, irregular).length > MOST_WATCHED_VALUES) continue;
    const list = functionNamesOf(link).length > 0 ? watch.withFunctions : watch.recent;
    watch.links.set(link.original, link);
    if (list.push(weakly(link.original)) > MOST_WATCHED) list.shift();
  }
  checkLateWritesSoon(owner);
}

/** Looks once the synchronous code has ended, which may yet assign the changed object again. */
export function checkLateWritesSoon(owner: NodeOwner): void {
  const watch = watches.get(owner);
  if (!watch || watch.isCheckDue) return;
  watch.isCheckDue = true;
  queueMicrotask(() => {
    watch.isCheckDue = false;
    checkLateWrites(owner);
  });
}

export function checkLateWrites(owner: NodeOwner): void {
  const watch = watches.get(owner);
  if (!watch) return;
  const staysWatched = (reference: Weak<object>): boolean => {
    const original = reference.deref();
    const link = original && watch.links.get(original);
    if (!link || link.node.link || owner.lookUp(original) !== link.node) return false;
    if (!hasChanged(link)) return true;
    watch.links.delete(link.original);
    if (!link.node.caches) warnAbout(link.node, (path) => describe(path, functionNamesOf(link)));
    return false;
  };
  watch.recent = watch.recent.filter(staysWatched);
  watch.withFunctions = watch.withFunctions.filter(staysWatched);
}

/** An original may be a proxy that has been revoked since. */
function hasChanged(link: Link): boolean {
  try {
    return link.hasChanged();
  } catch {
    return false;
  }
}

function describe(path: string, functionNames: readonly string[]): string {
  const advice = functionNames.length
    ? ` If ${functionNames.join(' or ')} made the change, make it a method that writes to "this".`
    : '';
  return `the object that you assigned to ${path} was changed after the action or code that assigned it had ended, so its copy in the store has not changed. Write to ${path} instead.${advice}`;
}
