/*
 * Carries messages between a page's own scripts and an extension's content script, which share a
 * window and nothing else.
 */
import { listenOnWindow } from '../lasting-listener.js';

type Direction = 'to-page' | 'to-reader';

/** `atOnce` delivers before it returns, for a page that will run no further task. */
export function postInWindow(
  direction: Direction,
  reader: string,
  message: unknown,
  atOnce = false,
): void {
  const data = { source: `dataflow-kit/${direction}`, reader, message };
  if (atOnce) {
    window.dispatchEvent(new MessageEvent('message', { data, source: window }));
  } else {
    // "/" is this document's own origin, also where that is opaque.
    window.postMessage(data, '/');
  }
}

/** Hears this window only, never another frame or an opener. `message` is not validated yet. */
export function listenInWindow(
  direction: Direction,
  receive: (reader: string, message: unknown) => void,
): () => void {
  const wanted = `dataflow-kit/${direction}`;
  const listener = (event: MessageEvent<Partial<Record<string, unknown>> | null>): void => {
    if (event.source !== window) return;
    const { source, reader, message } = event.data ?? {};
    if (source === wanted && typeof reader === 'string') receive(reader, message);
  };
  const lifetime = new AbortController();
  listenOnWindow('message', listener, lifetime.signal);
  return () => lifetime.abort();
}
