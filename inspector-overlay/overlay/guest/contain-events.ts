/** Focus traps, outside-click handlers and hotkeys often listen for these in the capture phase. */
const RELAYED = [
  ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend'],
  ['click', 'dblclick', 'auxclick', 'contextmenu'],
  ['keydown', 'keypress', 'keyup', 'focus', 'blur', 'focusin', 'focusout'],
].flat();

/** For these it is enough that they do not bubble out, to a scroll lock or a drop zone. */
const STOPPED = [
  ['wheel', 'touchmove', 'beforeinput', 'input', 'copy', 'cut', 'paste'],
  ['dragenter', 'dragover', 'dragleave', 'drop'],
].flat();

const MODAL = 'dialog, [role="dialog"], [role="alertdialog"], [role="menu"], [aria-modal="true"]';

/** A copy that stays inside the shadow root, and that the browser does not act on a second time. */
function copyOf(event: Event): Event {
  const fields: Record<string, unknown> = {};
  for (const name in event) fields[name] = event[name as keyof Event];
  const init = { ...fields, composed: false };
  // Even a synthetic MouseEvent named "click" would tick a checkbox or submit a form again.
  if (event instanceof UIEvent && event.type !== 'click' && !event.type.startsWith('touch')) {
    const typed = new (event.constructor as typeof Event)(event.type, init);
    // Firefox lets every KeyboardEvent out of a shadow root, whatever it is asked.
    if (!typed.composed) return typed;
  }
  const copy = new Event(event.type, init);
  for (const [name, field] of Object.entries(fields)) {
    const value: unknown = typeof field === 'function' ? field.bind(event) : field;
    if (!(name in copy)) Object.defineProperty(copy, name, { value });
  }
  return copy;
}

/** Names the press that an event starts or ends: `key KeyA`, `pointer`, `mouse`. */
function pressOf(event: Event): { name: string; ends: boolean } | undefined {
  const [, device, phase] = /^(key|pointer|mouse)(down|up)$/.exec(event.type) ?? [];
  if (!device) return undefined;
  const name = event instanceof KeyboardEvent ? `${device} ${event.code}` : device;
  return { name, ends: phase === 'up' };
}

/**
 * Keeps what the user does in the inspector from the app. An event on its way to the inspector
 * passes the app's capturing listeners first. So it is stopped at the window, and a copy is
 * dispatched inside the shadow root. The original still has its default action, unless the copy's
 * is prevented.
 */
export function containEvents(host: HTMLElement, signal: AbortSignal): void {
  /** The app must see the end of a press whose start it saw, or its drag or key would stick. */
  const pressedInApp = new Set<string>();

  function relay(event: Event, target: EventTarget): void {
    event.stopImmediatePropagation();
    if (!target.dispatchEvent(copyOf(event)) || wouldCloseModal(event)) event.preventDefault();
  }

  function wouldCloseModal(event: Event): boolean {
    if (event.type !== 'keydown' || (event as KeyboardEvent).key !== 'Escape') return false;
    if (!(host.parentNode instanceof HTMLDialogElement)) return false;
    // Escape closes the newest popover or dialog first, and that may be the inspector's own.
    return !host.shadowRoot?.querySelector('[popover="auto"]:popover-open, dialog[open]');
  }

  /** A focus trap would pull the focus back as soon as it heard of it leaving. */
  function leavesModalForInspector(event: Event, path: EventTarget[]): boolean {
    if (event.type !== 'focusout' && event.type !== 'blur') return false;
    if ((event as FocusEvent).relatedTarget !== host) return false;
    return path.some((target) => target instanceof Element && target.matches(MODAL));
  }

  function intercept(event: Event): void {
    const path = event.composedPath();
    const [target] = path;
    const inside = path.includes(host);
    const press = pressOf(event);
    if (press?.ends && pressedInApp.delete(press.name)) return;
    if (press && !press.ends) pressedInApp[inside ? 'delete' : 'add'](press.name);
    if (inside && target) relay(event, target);
    else if (leavesModalForInspector(event, path)) event.stopImmediatePropagation();
  }

  for (const type of RELAYED) window.addEventListener(type, intercept, { capture: true, signal });
  for (const type of STOPPED) {
    host.addEventListener(type, (event) => event.stopPropagation(), { passive: true, signal });
  }
}
