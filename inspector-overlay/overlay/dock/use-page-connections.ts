import { useMemo, useSyncExternalStore } from 'react';
import type { Connection } from '../../protocol/connection.js';
import type { PageRecorder } from '../../recording/page-recorder.js';
import { currentRecorder, watchRecorder } from '../../recording/recorder/page-slot.js';

function connectTo(recorder: PageRecorder): Connection {
  return {
    id: 'page',
    label: 'This page',
    history: recorder.history,
    send: async (command) => recorder.execute(command),
  };
}

/** The direct connection to the page's recorder; none while there is no recorder. */
export function usePageConnections(): Connection[] {
  const recorder = useSyncExternalStore(watchRecorder, currentRecorder);
  return useMemo(() => (recorder ? [connectTo(recorder)] : []), [recorder]);
}
