import { guarded } from '../../core/tooling.js';
import { createClientLink, type ClientLink } from './connect/client-link.js';
import { LiftedSource } from './connect/lifted-source.js';
import type { DevToolsOptions } from './devtools-options.js';
import { Presence } from './presence.js';
import { compose, composeAround, createEnhancer, type Compose } from './redux/enhancer.js';
import type { Enhancer } from './redux/redux-store.js';

type Member = (...parameters: unknown[]) => unknown;

/** `window.__REDUX_DEVTOOLS_EXTENSION__`. */
export type Extension = ((options?: DevToolsOptions) => Enhancer) & {
  [member: string]: Member | undefined;
};

/** The two globals of another tool, which gets every call that ours get. */
export interface Peer {
  extension?: Extension | undefined;
  compose?: ((options: DevToolsOptions) => Compose) | undefined;
}

const optionsOf = (given: unknown): DevToolsOptions => (typeof given === 'object' && given) || {};

/** Builds the values of the two globals. */
export function createPageApi(peer: Peer): Record<keyof Peer, object> {
  // The "peer" may be the app's own wrapper around our function. Its call back in adds nothing.
  let askingPeer = false;
  function askPeer<Answer>(ask: () => Answer): Answer {
    askingPeer = true;
    try {
      return ask();
    } finally {
      askingPeer = false;
    }
  }

  function extension(given?: unknown): Enhancer {
    if (askingPeer) return compose();
    const options = optionsOf(given);
    // Redux DevTools wraps the reducer and its state, so it has to be the innermost.
    const theirs = askPeer(() => peer.extension?.(options));
    return compose(createEnhancer(options), theirs ?? compose());
  }

  function composeWith(options: DevToolsOptions): Compose {
    if (askingPeer) return compose;
    const join = askPeer(() => peer.compose?.(options)) ?? compose;
    return (...enhancers) => composeAround(options, enhancers, join);
  }

  function extensionCompose(...given: unknown[]): Compose | Enhancer {
    if (given.length === 0) return extension();
    if (given.length === 1 && typeof given[0] !== 'function') {
      return composeWith(optionsOf(given[0]));
    }
    return composeWith({})(...(given as Enhancer[]));
  }

  /** The stores that use `send` with no link of their own, by their instance ids. */
  const senders = new Map<unknown, ClientLink>();

  const members: Record<string, Member | undefined> = {
    connect(given) {
      const theirs = askingPeer ? undefined : askPeer(() => peer.extension?.connect?.(given));
      return createClientLink(optionsOf(given), theirs as ClientLink | undefined);
    },
    disconnect: () => guarded(() => Presence.disconnect()),
    send(action, state, given, instanceId, name) {
      const options = { instanceId, name, ...optionsOf(given) } as DevToolsOptions;
      if (!action && LiftedSource.receive(options.name, state)) return;
      const key = options.instanceId ?? options.name;
      const link = senders.get(key) ?? createClientLink(options);
      senders.set(key, link);
      link.send(action, state);
    },
  };

  // Redux DevTools assigns its function, and then its members through the global, which gives ours.
  for (const name of ['connect', 'send', 'disconnect', 'listen', 'open', 'notifyErrors']) {
    const member: Member = (...parameters) => {
      const result = members[name]?.(...parameters);
      if (name === 'connect' || askingPeer) return result;
      return askPeer(() => peer.extension?.[name]?.(...parameters));
    };
    Object.defineProperty(extension, name, {
      configurable: true,
      enumerable: true,
      get: () => member,
      set(theirs: Member) {
        (peer.extension ??= (() => compose()) as unknown as Extension)[name] = theirs;
      },
    });
  }

  return { extension, compose: extensionCompose };
}
