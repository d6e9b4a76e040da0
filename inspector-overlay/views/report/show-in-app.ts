import { momentAt } from '../../../recorder/history/moments.js';
import type { Connection } from '../../../recorder/protocol/connection.js';
import { statesAt } from '../../../report/reading/states-at.js';
import { readingOf } from '../context/reading.js';

export interface Showing {
  /** Resolves once the app shows the step that the user is at. */
  readonly settled: () => Promise<void>;
  readonly stop: () => void;
}

export function isShownBy(app: Connection, file: Connection): boolean {
  const { travel } = app.history.status;
  return travel?.to === 'states' && travel.label === file.label;
}

/**
 * Makes an app show the moment that is viewed in a file, and follow as the user steps. A drag of
 * the slider passes many steps, so only the newest is sent once the app has taken the one before.
 * `onEnd` is called if the app refuses, or goes on to show something else.
 */
export function showInApp(
  file: Connection,
  app: Connection,
  onEnd: (error?: unknown) => void,
): Showing {
  const { history, label } = file;
  const reading = readingOf(history);
  let stopped = false;
  let shownMoment: number | undefined;
  let queue = Promise.resolve();

  async function showViewedMoment(): Promise<void> {
    const { localTravel } = reading.getState();
    const moment = (localTravel && momentAt(history, localTravel)) ?? history.now;
    if (stopped || moment === shownMoment) return;
    shownMoment = moment;
    await app.send?.({ kind: 'show-states', label, states: statesAt(history, moment) });
  }

  function follow(): void {
    queue = queue.then(showViewedMoment).catch((error: unknown) => {
      if (!stopped) onEnd(error);
    });
  }

  // A panel's mirror learns of the travel later than the command returns.
  let wasShown = false;
  const unsubscribes = [
    reading.subscribe(follow),
    app.history.subscribe(() => {
      if (isShownBy(app, file)) wasShown = true;
      else if (wasShown) queueMicrotask(() => stopped || isShownBy(app, file) || onEnd());
    }),
  ];
  follow();

  return {
    settled: () => queue,
    stop() {
      stopped = true;
      for (const unsubscribe of unsubscribes) unsubscribe();
    },
  };
}
