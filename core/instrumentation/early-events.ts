import type { InstrumentationEvent } from './events.js';
import type { Instrumentation } from './bus.js';

const MOST_EARLY_EVENTS = 300;

/**
 * A module may run actions as it loads, before the module that imports the inspector has. So a
 * development build keeps the events of that first synchronous run, each write as the state it
 * led to, and lets go of them in the next microtask.
 */
export function keepEarlyEvents(bus: Instrumentation): InstrumentationEvent[] {
  const events: InstrumentationEvent[] = [];
  const keep = (event: InstrumentationEvent): void => {
    if (events.length >= MOST_EARLY_EVENTS && event.kind !== 'end') return;
    if (event.kind !== 'write') events.push(event);
    if (event.kind === 'write' || event.kind === 'store-added') {
      const writer = event.kind === 'write' ? event.writer : undefined;
      events.push({ kind: 'state', store: event.store, state: event.store.getState(), writer });
    }
  };
  bus.listeners.add(keep);
  queueMicrotask(() => {
    bus.listeners.delete(keep);
    events.length = 0;
  });
  return events;
}
