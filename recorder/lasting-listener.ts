/**
 * Listens on the window until `signal` aborts. `document.open()` erases the listeners of the window
 * and tells nobody, but it also replaces the document's children, which an observer still sees.
 */
export function listenOnWindow<Type extends keyof WindowEventMap>(
  types: Type | (string & {}) | readonly string[],
  listener: (event: WindowEventMap[Type]) => void,
  signal?: AbortSignal,
  options?: { readonly passive: boolean },
): void {
  if (signal?.aborted) return;
  // In the capture phase, so that the page cannot stop an event first. Adding twice adds nothing.
  const add = () => {
    for (const type of [types].flat())
      addEventListener(type, listener as EventListener, { capture: true, ...options });
  };
  const rewrites = new MutationObserver(add);
  rewrites.observe(document, { childList: true });
  signal?.addEventListener('abort', () => {
    rewrites.disconnect();
    for (const type of [types].flat()) removeEventListener(type, listener as EventListener, true);
  });
  add();
}
