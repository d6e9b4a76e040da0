import * as React from 'react';
import type { ZustandStore } from '../../recorder/sources/zustand/zustand-store.js';

type Slot = Record<string, unknown>;

/** Where React keeps the implementation of its hooks, in version 19 and in version 18. */
function dispatcherSlot(): [owner: Slot | undefined, key: string] {
  const exported = new Map<string, unknown>(Object.entries(React));
  const newer = exported.get('__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE');
  if (newer) return [newer as Slot, 'H'];
  const older = exported.get('__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED') as
    Slot | undefined;
  return [older?.ReactCurrentDispatcher as Slot | undefined, 'current'];
}

/**
 * The object whose `getState` components call; undefined if it cannot be found.
 *
 * The hook from `create` carries only copies of its store's methods, but it names the store among
 * the dependencies of a `useCallback`. So it is called once with hooks that do nothing but look,
 * which is how React's own developer tools read hooks.
 */
export function findRenderedStore(store: ZustandStore): ZustandStore | undefined {
  if (typeof store !== 'function') return store;
  const state = (store as ZustandStore).getState();
  const [owner, key] = dispatcherSlot();
  if (!owner) return undefined;
  const seen: unknown[] = [];
  const dispatcher = owner[key];
  owner[key] = {
    useCallback: (_callback: unknown, dependencies: unknown[]) => seen.push(...dependencies),
    useSyncExternalStore() {},
    useDebugValue() {},
  };
  try {
    (store as () => unknown)();
  } catch {
    // It uses other hooks, so it is a version or a wrapper that this does not know.
  } finally {
    owner[key] = dispatcher;
  }
  return (seen as (Partial<ZustandStore> | undefined)[]).find(
    (candidate): candidate is ZustandStore => candidate?.getState?.() === state,
  );
}
