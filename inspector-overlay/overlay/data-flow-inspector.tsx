import { useEffect, useInsertionEffect, useRef, type ReactNode } from 'react';
import { guarded } from '../../core/tooling.js';
import { currentRecorder } from '../../recorder/recording/page-slot.js';
import { recorderOptionsOf, type InspectorOptions } from './inspector-options.js';
import { endUnusedRecording, holdOverlay, placeOverlay } from './mount-inspector.js';
import { forgetCrash, outliveCrash } from './outlive-crash.js';
import { recordForOverlay } from './page-recording.js';

/** The props of `DataFlowInspector`. */
export interface DataFlowInspectorProps extends InspectorOptions {
  readonly children?: ReactNode;
}

/** Shows the inspector over its children. It adds nothing to their markup and never remounts them. */
export function DataFlowInspector({ children, ...options }: DataFlowInspectorProps): ReactNode {
  // As an earlier sibling it has its effects first, so the options cover what children do on mount.
  return (
    <>
      <OverlayEffects {...options} />
      {children}
    </>
  );
}

/** Options are usually written inline, so they are compared by content. */
function fingerprintOf(options: object): string {
  return JSON.stringify(options, (_key, value: unknown) =>
    value instanceof RegExp || typeof value === 'number' ? String(value) : value,
  );
}

function OverlayEffects(options: InspectorOptions): null {
  const { enabled = true, position } = options;
  const applied = useRef<string>(undefined);
  const defaultOpen = useRef(options.defaultOpen);

  useEffect(() => {
    defaultOpen.current = options.defaultOpen;
    guarded(() => {
      const recorderOptions = recorderOptionsOf(options);
      // A redaction function has no content to compare, and a stale one would let secrets out.
      const { redact, keep } = options;
      const hasFunction = [redact, keep].flat().some((rule) => typeof rule === 'function');
      const fingerprint = enabled ? fingerprintOf(recorderOptions) : undefined;
      const changed = fingerprint !== applied.current;
      applied.current = fingerprint;
      if (enabled && changed) recordForOverlay(recorderOptions);
      else if (enabled && hasFunction) currentRecorder()?.configure({ redact, keep });
    });
  });

  useEffect(() => {
    forgetCrash();
    return enabled ? holdOverlay(defaultOpen.current) : endUnusedRecording();
  }, [enabled]);

  // Only this kind of effect is cleaned up within the commit, and not by Suspense or StrictMode.
  useInsertionEffect(
    () => () => {
      if (applied.current !== undefined) guarded(outliveCrash);
    },
    [],
  );

  useEffect(() => {
    if (enabled) placeOverlay(position);
  }, [enabled, position]);

  return null;
}
