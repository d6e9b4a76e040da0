import { keepEarlyEvents } from './early-events.js';
import type { InstrumentationEvent } from './events.js';
import type { Instrumentation } from './bus.js';

/** Where copies of the package and the recorder find each other, whichever loads first. */
export interface Directory {
  /** Each announced bus, with the events it has had in the task that loaded it. */
  readonly buses: Map<Instrumentation, InstrumentationEvent[]>;
  readonly watchers: Set<(bus: Instrumentation) => void>;
}

/** The directory as it is kept on the global object. Released copies read it, so its names stay. */
interface SharedDirectory {
  readonly channels: Directory['buses'];
  readonly watchers: Directory['watchers'];
}

export function getDirectory(): Directory {
  const scope = globalThis as { [key: symbol]: SharedDirectory | undefined };
  const shared = (scope[Symbol.for('dataflow-kit.directory.1')] ??= {
    channels: new Map(),
    watchers: new Set(),
  });
  return { buses: shared.channels, watchers: shared.watchers };
}

/** Makes a bus reachable from outside its bundle. A production build never does so itself. */
export function announce(bus: Instrumentation): void {
  const { buses, watchers } = getDirectory();
  if (buses.has(bus)) return;
  const unwatchedPage = watchers.size === 0 && typeof document !== 'undefined';
  buses.set(bus, unwatchedPage ? keepEarlyEvents(bus) : []);
  // A copy: a recorder that one of them starts finds this bus by itself, and must not get it twice.
  for (const watcher of Array.from(watchers)) watcher(bus);
}
