import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Moment } from '../../../recorder/history/entry.js';
import { runInSlices, type Work } from '../../../recorder/work.js';
import { useConnection, useHost } from '../context/inspector-context.js';
import { useViewedMoment } from '../context/use-viewed.js';
import { conceal } from '../context/conceal.js';

export interface ShownState {
  readonly state: unknown;
  readonly moment: Moment;
}

const SHORTEST_REST_MS = 100;
const LONGEST_REST_MS = 5000;
/** Following a live state takes about a tenth of the page's time at most. */
const REST_FACTOR = 9;

/**
 * A store's state at the viewed moment; undefined until it has first been rebuilt. That happens in
 * tasks of its own. While live in the app's page, it rests after each update in proportion to what
 * the update cost.
 */
export function useShownState(store: string): ShownState | undefined {
  const { history } = useConnection();
  const { ownThread } = useHost();
  const { moment, live } = useViewedMoment();
  const [shown, setShown] = useState<ShownState & { startedAt: number; failure?: unknown }>();
  const restUntil = useRef(0);

  useLayoutEffect(() => {
    if (!shown || ownThread) return;
    const now = performance.now();
    const rest = Math.max(SHORTEST_REST_MS, (now - shown.startedAt) * REST_FACTOR);
    restUntil.current = now + Math.min(rest, LONGEST_REST_MS);
  }, [shown, ownThread]);

  // While live the timer reads the newest moment itself, so that a stream of actions cannot keep
  // putting it off.
  const pastMoment = live ? undefined : moment;
  const upToDate = shown !== undefined && (live ? shown.moment >= moment : shown.moment === moment);
  useEffect(() => {
    if (upToDate) return undefined;
    const delay = pastMoment === undefined ? restUntil.current - performance.now() : 0;
    let wanted = true;
    function* rebuild(): Work<void> {
      const sample = { startedAt: performance.now(), moment: pastMoment ?? history.now };
      try {
        const work = history.stateInSlices(store, sample.moment);
        let step = work.next();
        for (; !step.done; step = work.next()) {
          yield;
          if (!wanted) return;
        }
        setShown(conceal({ ...sample, state: step.value }));
      } catch (failure) {
        setShown({ ...sample, state: undefined, failure });
      }
    }
    const timer = setTimeout(() => void runInSlices(rebuild()), delay);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [history, store, pastMoment, upToDate, shown]);

  // Thrown here, it reaches the tab's boundary; from the timer it would reach the app's handlers.
  if (shown?.failure) throw shown.failure;
  return shown;
}
