import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { RenderSource } from '../instrumentation/events.js';
import { emit, instrumentation } from '../instrumentation/instrumentation.js';

/** React 18 warns of a layout effect on the server. */
const useCommitEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/**
 * Every hook that reads a store calls this. It reports the component's commits, and brackets a
 * render that time travel caused, so that the actions which that render starts can be skipped.
 */
export function useReadTracking(name?: string): void {
  const source = useRef<RenderSource>(undefined);
  const [settledStep, settle] = useState(0);
  const { travelStep, listeners } = instrumentation;
  if (listeners.size) source.current ??= { name, origin: name ? undefined : new Error() };
  if (travelStep) instrumentation.skipping = true;

  useCommitEffect(() => {
    if (!travelStep) {
      if (source.current) emit({ kind: 'render', source: source.current });
    } else if (settledStep !== travelStep) {
      // React runs all effects of this commit before the synchronous render that this asks for.
      settle(travelStep);
    } else {
      instrumentation.travelStep = 0;
      instrumentation.skipping = false;
    }
  });
}
