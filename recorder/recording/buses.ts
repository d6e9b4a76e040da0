import {
  getDirectory,
  guarded,
  type Instrumentation,
  type InstrumentationEvent,
  type ReadObserver,
  type Run,
} from '../../core/tooling.js';
import type { Recording } from './recording.js';

function follow(
  recording: Recording,
  channel: Instrumentation,
  early: readonly InstrumentationEvent[],
): () => void {
  for (const event of early) guarded(() => recording.record(event, channel, true));
  for (const reference of channel.stores) {
    const store = reference.deref();
    if (store) guarded(() => recording.record({ kind: 'store-added', store }, channel));
  }
  const listener = (event: InstrumentationEvent) => recording.record(event, channel);
  const recordOf = (run: Run) => {
    const watched = recording.stores.find(run.store);
    return watched && recording.recordOf(run, watched);
  };
  const observer: ReadObserver = recording.attribution.observerFor(channel, recordOf);
  channel.listeners.add(listener);
  channel.reads = observer;
  return () => {
    channel.listeners.delete(listener);
    if (channel.reads === observer) channel.reads = undefined;
  };
}

/**
 * Records every announced channel, now and later, until the returned function is called. With
 * `catchUp`, it also takes what they have kept from the task that loaded them.
 */
export function followChannels(recording: Recording, catchUp: boolean): () => void {
  const { buses, watchers } = getDirectory();
  const stops = [...buses].map(([channel, early]) =>
    follow(recording, channel, catchUp ? [...early] : []),
  );
  const watcher = (channel: Instrumentation) => void stops.push(follow(recording, channel, []));
  watchers.add(watcher);
  return () => {
    watchers.delete(watcher);
    for (const stop of stops) stop();
  };
}
