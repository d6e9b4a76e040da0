import type { ButtonHTMLAttributes } from 'react';

/** In the order of the page, which puts a submenu after its menu. */
function openPopovers(root: Document | ShadowRoot): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>('*')].flatMap((element) => {
    if (element.hasAttribute('data-dataflow-inspector')) return [];
    const isOpen = /auto|hint/.test(element.popover ?? '') && element.matches(':popover-open');
    return [
      ...(isOpen ? [element] : []),
      ...(element.shadowRoot ? openPopovers(element.shadowRoot) : []),
    ];
  });
}

let openAtPress: HTMLElement[] = [];
let focusedAtPress: HTMLElement | null = null;

function endPress(button: HTMLButtonElement): void {
  button.popoverTargetElement = null;
  openAtPress = [];
  focusedAtPress = null;
}

/** For a button whose press must not close the app's menus or take its focus. It then calls `onPress`. */
export function keepAppAsItIs(onPress: () => void): ButtonHTMLAttributes<HTMLButtonElement> {
  return {
    // A press anywhere closes popovers and cannot be prevented, unless it is on a popover's own button.
    onPointerDown({ currentTarget: button }) {
      openAtPress = openPopovers(document);
      focusedAtPress = openAtPress.at(-1)?.querySelector(':focus') ?? null;
      button.popoverTargetAction = 'show';
      button.popoverTargetElement = openAtPress.at(-1) ?? null;
    },
    onMouseDown(event) {
      const hasFocus = (event.currentTarget.getRootNode() as ShadowRoot).activeElement;
      if (!hasFocus && document.activeElement !== document.body) event.preventDefault();
    },
    onClick({ currentTarget: button }) {
      // A button cannot belong to a popover in another shadow root, so that one opens again.
      for (const popover of openAtPress) if (popover.isConnected) popover.togglePopover(true);
      focusedAtPress?.focus({ preventScroll: true });
      endPress(button);
      onPress();
    },
    onBlur: ({ currentTarget: button }) => endPress(button),
  };
}
