import { ByType } from './by-type.js';
import { defineInsight, type ObservedRun } from './detector.js';

const WINDOW_MS = 1000;

/** The recent runs of one type. */
interface Activity {
  readonly starts: ObservedRun[];
  /** When a run last outlived the synchronous code that started it. */
  lastAsync: number;
  /** The newest start that was found to be rapid fire. */
  lastFlagged?: number;
}

export const rapidFire = defineInsight({
  title: 'Rapid-fire',
  suggestion:
    'Look for an effect or a handler that starts it in a loop. If the input is the user’s, set a debounce.',
  thresholds: {
    rapidFire: { initial: 5, label: 'Asynchronous starts in a second' },
    rapidFireSync: { initial: 20, label: 'Synchronous starts in a second' },
  },
  detect(context) {
    const activities = new ByType<Activity>(() => ({ starts: [], lastAsync: -Infinity }));

    /** A start counts once it is known whether the run is asynchronous. */
    function countStart(run: ObservedRun, isAsync: boolean): void {
      if (run.debounced) return;
      const asyncLimit = context.threshold('rapidFire');
      const syncLimit = context.threshold('rapidFireSync');
      const activity = activities.of(run);
      const { starts } = activity;
      if (isAsync) activity.lastAsync = run.began;
      starts.push(run);
      const most = Math.max(asyncLimit, syncLimit);
      while (run.began - (starts[0] as ObservedRun).began > WINDOW_MS || starts.length > most) {
        starts.shift();
      }
      const least = Math.abs(run.began - activity.lastAsync) <= WINDOW_MS ? asyncLimit : syncLimit;
      if (starts.length < least) return;
      const goesOn = activity.lastFlagged === starts.at(-2)?.id;
      activity.lastFlagged = run.id;
      context.report({
        about: run,
        message: `${run.type} started ${least} or more times within a second.`,
        entryIds: (goesOn ? starts.slice(-2) : starts).map(({ id }) => id),
      });
    }

    return {
      outlived: (run) => countStart(run, true),
      ended(run, atOnce) {
        if (atOnce) countStart(run, false);
      },
      clear: () => activities.clear(),
    };
  },
});
