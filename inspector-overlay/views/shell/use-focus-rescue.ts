import { useEffect, type RefObject } from 'react';

/** In order of preference. The slider is left out: an arrow key there would travel. */
const REFUGES = ['[role="tree"]', '[role="tab"][aria-selected="true"]'];

/**
 * Many buttons remove themselves: Close, Dismiss, Back to live, a link to another run. The browser
 * then drops the focus to the page, so this hands it to something nearby in the inspector.
 */
export function useFocusRescue(root: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = root.current;
    if (!element) return undefined;
    const page = element.ownerDocument;
    let focused: Element | undefined;

    const remember = (event: Event) => (focused = event.target as Element);
    // Chrome also reports a removal as a blur, just before the element goes.
    const forget = () =>
      queueMicrotask(() => {
        if (focused?.isConnected && !focused.matches(':focus')) focused = undefined;
      });
    const observer = new MutationObserver(() => {
      if (!focused || focused.isConnected) return;
      focused = undefined;
      if (page.activeElement !== page.body || !page.hasFocus()) return;
      const refuges = REFUGES.map((selector) => element.querySelector<HTMLElement>(selector));
      refuges.find(Boolean)?.focus({ preventScroll: true });
    });

    element.addEventListener('focusin', remember);
    element.addEventListener('focusout', forget);
    observer.observe(element, { childList: true, subtree: true });
    return () => {
      element.removeEventListener('focusin', remember);
      element.removeEventListener('focusout', forget);
      observer.disconnect();
    };
  }, [root]);
}
