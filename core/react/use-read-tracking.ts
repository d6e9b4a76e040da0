import { useRef } from 'react';
import { useRenderProbe, type RenderSubject } from './use-render-probe.js';

let useProbe = process.env.NODE_ENV === 'production' ? undefined : useRenderProbe;

/** Makes the components that mount from now on report. Development does so by itself. */
export function installRenderProbe(): void {
  useProbe = useRenderProbe;
}

/** Every hook that reads a store calls this. */
export function useReadTracking(subject?: RenderSubject): void {
  // Fixed at mounting, so that a component calls the same hooks on every render.
  useRef(useProbe).current?.(subject);
}
