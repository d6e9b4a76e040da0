export const SHORTCUT = 'Alt+Shift+D';

const TAKES_NO_TEXT = /^(button|checkbox|color|file|image|radio|range|reset|submit)$/;

function takesText(target: EventTarget | undefined): boolean {
  if (target instanceof HTMLInputElement) return !TAKES_NO_TEXT.test(target.type);
  if (!(target instanceof HTMLElement)) return false;
  return target.isContentEditable || target.matches('textarea, select, [role="textbox"]');
}

export function listenForShortcut(onPress: () => void, signal: AbortSignal): void {
  const listener = (event: KeyboardEvent): void => {
    // With Option held a Mac reports another character, so the key's place counts as well.
    const isKey = event.code === 'KeyD' || event.key === 'D';
    if (!isKey || !event.altKey || !event.shiftKey || event.ctrlKey || event.metaKey) return;
    if (event.repeat || event.isComposing || takesText(event.composedPath()[0])) return;
    event.preventDefault();
    onPress();
  };
  window.addEventListener('keydown', listener, { capture: true, signal });
}
