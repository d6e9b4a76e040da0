// Commits are heard through the roots, which are found in the DOM. React's own hook for tools would
// have to be in place before React loads, and to put it there first turns React DevTools off.

import { listenOnWindow } from '../lasting-listener.js';
import { isInInspector } from '../page/describe-element.js';
import { silently } from '../page/wrap-method.js';
import { readCommit, rootAbove, type Commit } from './components.js';
import { findRoots, rootIn, watchCommits, type Root } from './react-tree.js';

type Listener = (commit: Commit) => void;

const listeners = new Set<Listener>();
let lifetime: AbortController | undefined;

function tell(root: Root, whole: boolean, told: Iterable<Listener> = listeners): void {
  const commit = silently(() => readCommit(root, whole));
  if (commit) for (const listener of told) silently(() => listener(commit));
}

/** Calls `found` with roots, some of them again and again. */
function lookForRoots(found: (root: Root | undefined) => void, signal: AbortSignal): void {
  // A first commit fills its container, and this is told before its passive effects run.
  const observer = new MutationObserver((records) => {
    let last: Node | undefined;
    for (const { target } of records) if (target !== last) found(rootIn((last = target)));
  });
  observer.observe(document, { childList: true, subtree: true });
  signal.addEventListener('abort', () => observer.disconnect());
  // These find a root in a shadow tree, one that hydrates, and one that is put in the page filled.
  const pressed = new WeakSet<object>();
  const lookAround = (event: Event): void => {
    const path = event.composedPath();
    const [target = {}] = path;
    if (event.type === 'pointerdown') pressed.add(target);
    // Its press has been looked at already.
    else if (event.type === 'click' && pressed.delete(target)) return;
    if (isInInspector(target) || target === window) return;
    found(rootAbove(target) ?? path.slice(0, -1).map(rootIn).find(Boolean));
  };
  const presses = ['click', 'keydown', 'pointerdown'];
  listenOnWindow(presses, (event) => silently(() => lookAround(event)), signal);
  addEventListener('load', () => findRoots().forEach(found), { signal });
  findRoots().forEach(found);
}

function start(signal: AbortSignal): void {
  /** Weak, since an app may make a root for each dialog. The root holds its function to stop. */
  const stops = new WeakMap<Root, () => void>();
  const roots = new Set<WeakRef<Root>>();
  signal.addEventListener('abort', () => {
    for (const reference of roots) stops.get(reference.deref() as Root)?.();
  });
  lookForRoots((root) => {
    if (!root || stops.has(root)) return;
    for (const reference of roots) if (!reference.deref()) roots.delete(reference);
    roots.add(new WeakRef(root));
    stops.set(root, silently(() => watchCommits(root, () => tell(root, false))) ?? (() => {}));
    tell(root, true);
  }, signal);
}

/** Tells of each root as it is when it is found, and then of its commits, until `signal` aborts. */
export function watchReact(listener: Listener, signal: AbortSignal): void {
  listeners.add(listener);
  signal.addEventListener('abort', () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    lifetime?.abort();
    lifetime = undefined;
  });
  if (!lifetime) start((lifetime = new AbortController()).signal);
  else for (const root of findRoots()) tell(root, true, [listener]);
}
