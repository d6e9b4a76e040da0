import { keepEarlyEvents } from './early-events.js';
import type { InstrumentationEvent } from './events.js';
import type { Instrumentation } from './instrumentation.js';

/** Where copies of the package and the recorder find each other, whichever loads first. */
export interface Directory {
  /** Each announced channel, with the events it has had in the task that loaded it. */
  readonly channels: Map<Instrumentation, InstrumentationEvent[]>;
  readonly watchers: Set<(channel: Instrumentation) => void>;
}

export function getDirectory(): Directory {
  const scope = globalThis as { [key: symbol]: Directory | undefined };
  return (scope[Symbol.for('dataflow-kit.directory.1')] ??= {
    channels: new Map(),
    watchers: new Set(),
  });
}

/** Makes a channel reachable from outside its bundle. A production build never does so itself. */
export function announce(channel: Instrumentation): void {
  const { channels, watchers } = getDirectory();
  if (channels.has(channel)) return;
  const unwatchedPage = watchers.size === 0 && typeof document !== 'undefined';
  channels.set(channel, unwatchedPage ? keepEarlyEvents(channel) : []);
  // A copy: a recorder that one of them starts finds this channel by itself, and must not get it twice.
  for (const watcher of Array.from(watchers)) watcher(channel);
}
