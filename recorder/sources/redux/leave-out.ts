import type { InspectedStore } from '../../../core/tooling.js';
import type { PageRecorder } from '../../recording/page-recorder.js';
import type { Source } from '../source.js';
import type { ActionLog } from './action-log.js';
import type { Reducer } from './redux-store.js';

const LABEL = 'the state without the skipped actions';

interface Skippable {
  readonly source: Source;
  readonly log: ActionLog;
  readonly reducer: Reducer;
}

const skippables = new WeakMap<InspectedStore, Skippable>();
const served = new WeakSet<PageRecorder>();

function statesWithout(recorder: PageRecorder, leftOut: number[]): Map<string, unknown> {
  const states = new Map<string, unknown>();
  for (const [name, store] of recorder.stores) {
    const skippable = skippables.get(store);
    if (!skippable) continue;
    const { source, log, reducer } = skippable;
    const result = log.reduceWithout(leftOut, reducer, (moment) => {
      const real = source.realAt(moment, recorder.history.stateAt(name, moment));
      if (real) return real.state;
      throw new Error('The state before that action is no longer kept. Skip a newer one.');
    });
    if (result) states.set(name, source.present(result.state));
  }
  return states;
}

function serve(recorder: PageRecorder): void {
  const { history } = recorder;
  recorder.handle('leave-out', ({ entryId, leftOut }) => {
    const ids = history.status.leftOut.filter((id) => id !== entryId);
    if (leftOut) {
      const store = recorder.stores.get(history.entry(entryId)?.store ?? '');
      if (!store || !skippables.get(store)?.log.has(entryId)) {
        throw new Error('Only an action that reached a Redux reducer can be skipped.');
      }
      ids.push(entryId);
    }
    if (ids.length === 0) return recorder.backToLive();
    recorder.showStates(LABEL, statesWithout(recorder, ids));
    recorder.setStatus({ leftOut: ids });
  });
  history.subscribe(() => {
    // Other states have taken the place of ours.
    const { leftOut, travel } = history.status;
    const showing = travel?.to === 'states' && travel.label === LABEL;
    if (leftOut.length > 0 && !showing) recorder.setStatus({ leftOut: [] });
  });
}

/** Lets the user see a store's state without some of its actions. Like travel, it is a view. */
export function offerLeavingOut(recorder: PageRecorder, skippable: Skippable): void {
  if (!served.has(recorder)) serve(recorder);
  served.add(recorder);
  skippables.set(skippable.source.store, skippable);
  recorder.allowSkip(skippable.source.store);
}
