import { PROTOCOL_VERSION } from '../version.js';
import { createPageApi, type Peer } from './page-api.js';

const GLOBALS = {
  extension: '__REDUX_DEVTOOLS_EXTENSION__',
  compose: '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__',
} as const;

interface Installation {
  readonly protocol: number;
  readonly peer: Peer;
}

/**
 * Provides the Redux DevTools page API. Records nothing, and starts no timer, until a store uses it.
 * Redux DevTools itself keeps working, whether it set the globals before this call or does so later.
 */
export function installPageApi(): void {
  if (typeof window === 'undefined') return;
  const scope = window as unknown as Record<PropertyKey, unknown>;
  const mark = Symbol.for('dataflow-kit.page-api');
  const earlier = scope[mark] as Installation | undefined;
  // The extension and the package both call this. Of two versions the later one, the app's, wins.
  if (earlier?.protocol === PROTOCOL_VERSION) return;
  const peer: Record<string, unknown> = { ...earlier?.peer };
  const api = createPageApi(peer);
  scope[mark] = { protocol: PROTOCOL_VERSION, peer } satisfies Installation;

  for (const part of ['extension', 'compose'] as const) {
    const name = GLOBALS[part];
    if (!earlier && typeof scope[name] === 'function') peer[part] = scope[name];
    let value: unknown = api[part];
    Reflect.defineProperty(scope, name, {
      configurable: true,
      enumerable: true,
      get: () => value,
      set(assigned: unknown) {
        // An app that assigns something other than a function means to turn such tools off.
        value = typeof assigned === 'function' ? api[part] : assigned;
        if (typeof assigned === 'function' && assigned !== api[part]) peer[part] = assigned;
      },
    });
  }
}
