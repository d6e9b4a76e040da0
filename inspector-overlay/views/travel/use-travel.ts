import { useEffect, useRef, useState } from 'react';
import { useViewedEntry } from '../context/use-history.js';
import { useNavigation } from '../context/use-navigation.js';
import type { EntryNode } from '../entries/entry-node.js';
import { useEntryIndex } from '../entries/use-entry-index.js';

const PLAY_STEP_MS = 600;
/** How long the slider waits for the page to confirm a move that it has accepted. */
const CONFIRM_MS = 1000;

/** An undefined entry means live. */
interface Request {
  readonly entryId: number | undefined;
  readonly answered: boolean;
}

/**
 * Moves the slider at once, and the page as fast as it can follow: one command is in flight at a
 * time, and of those that wait only the newest is sent.
 */
function useTravelRequest(viewedId: number | undefined) {
  const { travelTo } = useNavigation();
  const [request, setRequest] = useState<Request>();
  const queue = useRef<{ busy: boolean; next?: Request | undefined }>({ busy: false });
  if (request?.answered && request.entryId === viewedId) setRequest(undefined);

  useEffect(() => {
    if (!request?.answered) return undefined;
    const timer = setTimeout(() => setRequest(undefined), CONFIRM_MS);
    return () => clearTimeout(timer);
  }, [request]);

  useEffect(() => {
    const waiting = queue.current;
    // A move that is sent after the inspector has closed would leave the app in the past.
    return () => void (waiting.next = undefined);
  }, []);

  async function ask(entryId: number | undefined): Promise<boolean> {
    const waiting = queue.current;
    waiting.next = { entryId, answered: false };
    setRequest(waiting.next);
    if (waiting.busy) return true;
    waiting.busy = true;
    let accepted = true;
    while (waiting.next) {
      const sent: Request = waiting.next;
      waiting.next = undefined;
      accepted = await travelTo(sent.entryId);
      const outcome = accepted ? { ...sent, answered: true } : undefined;
      setRequest((current) => (current === sent ? outcome : current));
    }
    waiting.busy = false;
    return accepted;
  }

  return { entryId: request ? request.entryId : viewedId, ask };
}

export interface TravelControls {
  readonly stops: readonly EntryNode[];
  /** An index into `stops`; their count means live. */
  readonly position: number;
  readonly playing: boolean;
  readonly moveTo: (position: number) => void;
  readonly togglePlay: () => void;
}

export function useTravel(): TravelControls {
  const index = useEntryIndex();
  const { stops } = index;
  const { entryId, ask } = useTravelRequest(useViewedEntry()?.id);
  const [playing, setPlaying] = useState(false);
  const end = index.find(entryId)?.entry.end;
  const position = end === undefined ? stops.length : index.stopAt(end);
  if (playing && position === stops.length) setPlaying(false);

  async function go(target: number) {
    if (!(await ask(stops[Math.max(0, target)]?.id))) setPlaying(false);
  }

  const stepOn = useRef(() => {});
  useEffect(() => {
    stepOn.current = () => void go(position + 1);
  });
  useEffect(() => {
    if (!playing) return undefined;
    const timer = setInterval(() => stepOn.current(), PLAY_STEP_MS);
    return () => clearInterval(timer);
  }, [playing]);

  return {
    stops,
    position,
    playing,
    moveTo(target) {
      setPlaying(false);
      void go(target);
    },
    togglePlay() {
      if (!playing && position === stops.length) void go(0);
      setPlaying(!playing);
    },
  };
}
