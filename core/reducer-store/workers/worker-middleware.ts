import type { Run } from '../../instrumentation/events.js';
import { within } from '../../instrumentation/instrumentation.js';
import type { Action } from '../action.js';
import type { Transition } from '../dispatcher.js';
import type { Middleware } from '../middleware.js';
import { engineOf } from '../store-engine.js';
import { watch } from './watch.js';
import type { Watcher } from './watcher.js';

/** Shows the watchers each action that the reducer has taken, wherever it stands in the list. */
export function workerMiddleware<State>(watchers: readonly Watcher<State>[]): Middleware<State> {
  if (!Array.isArray(watchers) || watchers.some((item) => typeof item?.open !== 'function')) {
    throw new TypeError('workerMiddleware needs an array of watchers: [watcher(worker, select)].');
  }
  return (_dispatch, getState, next) => {
    const engine = engineOf(getState);
    const dispatches = new WeakMap<Action, Run>();
    const feeds: ((action: Action) => void)[] = [];
    for (const { open } of watchers as readonly Watcher<State>[]) {
      open((definition) => feeds.push(watch(engine, definition, dispatches)));
    }

    // Steps wait here until the store is started, and so does what is put while they are caught up.
    let backlog: Transition<State>[] | undefined = [];
    const deliver = ({ action, run }: Transition<State>): void => {
      if (!action) return;
      if (run) dispatches.set(action, run);
      within(run, () => feeds.forEach((feed) => feed(action)));
    };
    engine.onTransition((transition) => (backlog ? backlog.push(transition) : deliver(transition)));
    engine.onStart(() => {
      for (const transition of backlog ?? []) deliver(transition);
      backlog = undefined;
    });
    return next;
  };
}
