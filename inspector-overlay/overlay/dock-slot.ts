import type { LayoutStore } from './layout.js';

export interface DockSlot {
  readonly element: HTMLElement;
  show(): void;
  hide(): void;
}

function createNotice(role: 'status' | 'alert', text: string): HTMLElement {
  const notice = document.createElement('p');
  notice.className = 'overlay-notice';
  notice.setAttribute('role', role);
  notice.textContent = text;
  return notice;
}

/** The dock's frame. The views load when it is first shown, and cost nothing while it is hidden. */
export function createDockSlot(shadow: ShadowRoot, layout: LayoutStore): DockSlot {
  const element = document.createElement('section');
  element.className = 'overlay-dock';
  element.setAttribute('aria-label', 'DataFlow Inspector');
  element.tabIndex = -1;
  element.hidden = true;
  let unmount: (() => void) | undefined;

  async function fill(): Promise<void> {
    try {
      const { renderDock } = await import('./dock/render-dock.js');
      if (element.hidden || unmount) return;
      const container = document.createElement('div');
      container.className = 'overlay-content';
      element.replaceChildren(container);
      unmount = renderDock(container, shadow, layout);
    } catch (error) {
      const advice = 'Check the network and the Content-Security-Policy, then reload the page.';
      element.replaceChildren(
        createNotice('alert', `The inspector could not load (${String(error)}). ${advice}`),
      );
    }
  }

  return {
    element,
    show() {
      element.hidden = false;
      element.replaceChildren(createNotice('status', 'Loading the inspector…'));
      void fill();
    },
    hide() {
      element.hidden = true;
      // The close button's own handler may be on the stack, inside the root that is to go.
      if (unmount) queueMicrotask(unmount);
      unmount = undefined;
    },
  };
}
