import { ByType } from './by-type.js';
import { defineInsight, type DetectorContext, type ObservedRun } from './detector.js';
import { differByTyping, partsOf } from './run-arguments.js';
import { isUserMoving } from './user-input.js';

const WINDOW_MS = 1000;
/** With other arguments each time, only a burst that lasts this long is taken for a loop. */
const ENDLESS_MS = 5000;
/** Starts that come faster than any screen draws were not made by one movement or keystroke each. */
const FRAME_MS = 4;
/** For each start that it takes to be flagged, this many are kept, since loops may be interleaved. */
const KEPT_PER_FLAGGED = 5;

interface Start {
  readonly run: ObservedRun;
  /** It came a frame or more after the one before. */
  readonly paced: boolean;
  /** Equal for starts that repeat each other. Worked out only once there are enough of them. */
  request?: string;
  parts?: readonly string[];
}

/** The recent runs of one type. */
interface Activity {
  readonly starts: Start[];
  /** When a run last outlived the synchronous code that started it. */
  lastAsync: number;
  /** Since when it has started as often as `rapidFireSync` allows, with no help from the user. */
  busySince: number;
  /** The newest start that was found to be rapid fire. */
  lastFlagged?: number;
}

type Context = DetectorContext<'rapidFire' | 'rapidFireSync'>;

/** Zustand and the like report a write's name at most, so each may have had other arguments. */
function hidesArguments(run: ObservedRun, parts: readonly string[], context: Context): boolean {
  const kind = context.storeKindOf(run);
  return (kind === 'zustand' || kind === 'connect') && parts.length <= 2;
}

/** Six rows that each fetch their own record do not repeat each other. Keystrokes of a search do. */
function nameRequests(starts: readonly Start[], context: Context): void {
  const from = starts.findLastIndex(({ request }) => request !== undefined) + 1;
  for (let index = from; index < starts.length; index++) {
    const start = starts[index] as Start;
    const { run, paced } = start;
    const previous = starts[index - 1];
    const parts = (start.parts = partsOf(context.payloadOf(run)));
    if (paced && hidesArguments(run, parts, context)) start.request = `#${run.id}`;
    else if (paced && previous?.parts && differByTyping(previous.parts, parts))
      start.request = previous.request ?? '';
    else start.request = parts.join('\n');
  }
}

export const rapidFire = defineInsight({
  title: 'Rapid-fire',
  suggestion:
    'Look for an effect or a handler that starts it in a loop. If the input is the user’s, debounce the handler.',
  suggestionFor: {
    action:
      'Look for an effect or a handler that starts it in a loop. If the input is the user’s, set a debounce.',
    redux:
      'Look for an effect that dispatches it on every render, or a handler that does so in a loop. If the input is the user’s, debounce the handler. A thunk’s `condition` can turn a repeat away.',
    zustand:
      'Look for an effect or a subscriber that calls `set` and is run again by that write. Gather the writes of a loop into one `set`.',
  },
  thresholds: {
    rapidFire: { initial: 5, label: 'Asynchronous starts in a second' },
    rapidFireSync: { initial: 20, label: 'Synchronous starts in a second' },
  },
  detect(context) {
    const activities = new ByType<Activity>(() => ({
      starts: [],
      lastAsync: -Infinity,
      busySince: Infinity,
    }));

    function flag(activity: Activity, starts: readonly Start[], message: string): void {
      const { run } = starts.at(-1) as Start;
      const goesOn = activity.lastFlagged === starts.at(-2)?.run.id;
      activity.lastFlagged = run.id;
      const entryIds = (goesOn ? starts.slice(-2) : starts).map((start) => start.run.id);
      context.report({ about: run, message: `${run.type} ${message}`, entryIds });
    }

    /** A start counts once it is known whether the run is asynchronous. */
    function countStart(run: ObservedRun, isAsync: boolean): void {
      if (run.debounced) return;
      const asyncLimit = context.threshold('rapidFire');
      const syncLimit = context.threshold('rapidFireSync');
      const activity = activities.of(run);
      const { starts } = activity;
      if (isAsync) activity.lastAsync = run.began;
      const paced = run.began - (starts.at(-1)?.run.began ?? -Infinity) >= FRAME_MS;
      const start: Start = { run, paced };
      starts.push(start);
      const most = Math.max(asyncLimit, syncLimit) * KEPT_PER_FLAGGED;
      while (run.began - (starts[0] as Start).run.began > WINDOW_MS || starts.length > most) {
        starts.shift();
      }
      const amongAsync = Math.abs(run.began - activity.lastAsync) <= WINDOW_MS;
      const least = amongAsync ? asyncLimit : syncLimit;
      activity.busySince =
        starts.length < syncLimit ? Infinity : Math.min(activity.busySince, run.began);
      if (starts.length < least) return;
      if (paced && isUserMoving()) {
        activity.busySince = Infinity;
        if (!amongAsync) return void starts.splice(0, starts.length - 1);
      }
      nameRequests(starts, context);
      const repeats = starts.filter(({ request }) => request === start.request);
      if (repeats.length >= least) {
        flag(activity, repeats, `started ${least} or more times within a second.`);
      } else if (run.began - activity.busySince >= ENDLESS_MS) {
        const lasted = `for over ${ENDLESS_MS / 1000} seconds`;
        flag(activity, starts, `started ${syncLimit} or more times a second ${lasted}.`);
      }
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
