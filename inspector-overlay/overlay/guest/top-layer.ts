import { focusedElement } from './focused-element.js';

/** Keeps focus and scroll positions, which `append` loses. Not in every browser yet. */
type MovingParent = Element & { moveBefore?: (node: Node, child: Node | null) => void };

const isModal = (target: unknown): target is HTMLDialogElement =>
  target instanceof HTMLDialogElement && target.isConnected && target.matches(':modal');

/**
 * Puts the overlay in the page and keeps it usable. As a popover, `layer` is in the top layer, out
 * of reach of every z-index, transform and clip. A native modal makes all but its own descendants
 * inert, popovers too, so the host moves into the topmost one for as long as that is open.
 * Otherwise it is a sibling of `<body>`, whose children are what modal libraries disable.
 */
export function keepOnTop(host: HTMLElement, layer: HTMLElement, signal: AbortSignal): void {
  /** Open modals, topmost last. The platform does not tell the order, so it is noted as they open. */
  let modals: HTMLDialogElement[] = [];
  let home: MovingParent | undefined;
  const observer = new MutationObserver((records) => {
    for (const { type, target } of records) if (type === 'attributes') noteModal(target);
    settle();
  });

  function noteModal(target: unknown): void {
    if (isModal(target)) modals = [...modals.filter((modal) => modal !== target), target];
  }

  function raise(): void {
    if (!('showPopover' in layer) || !layer.isConnected) return;
    const focused = host.shadowRoot?.activeElement;
    layer.popover = 'manual';
    if (layer.matches(':popover-open')) layer.hidePopover();
    layer.showPopover();
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  }

  function observe(modal: HTMLDialogElement | undefined): void {
    observer.disconnect();
    // Only inside a modal, which the app may remove at any time, is every removal of interest.
    const roots = new Set([document, modal?.getRootNode() ?? document]);
    for (const root of roots) {
      observer.observe(root, { subtree: true, attributeFilter: ['open'], childList: !!modal });
    }
    observer.observe(document.documentElement, { childList: true });
  }

  function settle(): void {
    modals = modals.filter(isModal);
    const modal = modals.at(-1);
    const parent: MovingParent = modal ?? document.documentElement;
    if (parent === home && host.parentNode === parent) return;
    home = parent;
    if (parent.moveBefore && host.isConnected) parent.moveBefore(host, null);
    else parent.append(host);
    observe(modal);
    raise();
  }

  // A modal takes the focus as it opens. That reveals those in shadow roots, which no observer of
  // the document sees.
  const onFocus = (event: Event): void => {
    const modal = event.composedPath().find(isModal);
    if (!modal || modal === home) return;
    noteModal(modal);
    queueMicrotask(() => signal.aborted || settle());
  };
  const onToggle = ({ target }: Event): void => {
    if (target instanceof HTMLElement && target.popover && target.matches(':popover-open')) raise();
  };
  window.addEventListener('focusin', onFocus, { capture: true, signal });
  window.addEventListener('toggle', onToggle, { capture: true, signal });
  signal.addEventListener('abort', () => observer.disconnect());

  for (const dialog of document.querySelectorAll('dialog')) noteModal(dialog);
  noteModal(focusedElement()?.closest('dialog'));
  settle();
}
