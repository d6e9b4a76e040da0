import { openRecorderFeed } from '../../recorder/protocol/batches/history-feed.js';
import { announce } from '../../core/instrumentation/announce.js';
import { instrumentation } from '../../core/instrumentation/instrumentation.js';
import { createDataFlow } from 'dataflow-kit';
import { onTestFinished } from 'vitest';
import { Mirror } from '../../recorder/protocol/batches/mirror.js';
import { ensureRecorder } from '../../recorder/recording/page-slot.js';

/** The page's recorder, for the length of one test. */
export function record(options) {
  announce(instrumentation);
  const recorder = ensureRecorder(options);
  onTestFinished(() => recorder.stop());
  return recorder;
}

/** A flow that is disposed of at the end of the test. */
export function openFlow(store, options) {
  const flow = createDataFlow(store, options);
  onTestFinished(() => flow.dispose());
  return flow;
}

/** A mirror that gets the recorder's feed as JSON text, up to `pieces` at each call of `sync`. */
export function follow(recorder) {
  const feed = openRecorderFeed(recorder);
  let mirror = new Mirror();
  return {
    restarts: 0,
    sync(pieces = Infinity) {
      for (let piece; pieces-- > 0 && (piece = feed.next());) {
        if (piece.kind === 'restart') [mirror, this.restarts] = [new Mirror(), this.restarts + 1];
        else mirror.apply(JSON.parse(JSON.stringify(piece)));
      }
      return mirror.history;
    },
  };
}

/** An immutable store that reports to the recorder, as the sources do. */
export function openImmutableStore(recorder, initial, name = 'Immutable') {
  let state = initial;
  const store = {
    name,
    kind: 'redux',
    shown: undefined,
    getState: () => state,
    setState: (next) => void (state = next),
    show: (past) => void (store.shown = past),
    start(type) {
      const run = { store, kind: 'dispatch', type, payload: undefined };
      recorder.record({ kind: 'start', run });
      return (next) => {
        recorder.record({ kind: 'state', store, state: (state = next), writer: run });
        recorder.record({ kind: 'end', run, outcome: 'success' });
        return recorder.entryIdOf(run);
      };
    },
    commit: (type, next) => store.start(type)(next),
  };
  recorder.record({ kind: 'store-added', store });
  return store;
}
