import { PROTOCOL_VERSION } from '../../recorder/version.js';
import { watchRecorder } from '../../recorder/recording/page-slot.js';
import type { HistoryReader } from '../../recorder/history/history-reader.js';
import { SHORTCUT } from './guest/shortcut.js';

const NAME = 'DataFlow Inspector';
const SVG = 'http://www.w3.org/2000/svg';
/** Three steps of a waterfall. */
const ICON_PATH = 'M4 6h9M8 12h9M12 18h8';
const BADGE_DELAY_MS = 100;

function createIcon(): SVGElement {
  const icon = document.createElementNS(SVG, 'svg');
  icon.setAttribute('viewBox', '0 0 24 24');
  icon.setAttribute('aria-hidden', 'true');
  icon.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', ICON_PATH);
  return icon;
}

/** Calls `listener` with the status of whichever recorder the page has, soon after it changes. */
function watchStatus(
  listener: (status: HistoryReader['status'] | undefined) => void,
  signal: AbortSignal,
): void {
  let unsubscribe: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const unwatch = watchRecorder((slot) => {
    const history = slot?.protocol === PROTOCOL_VERSION ? slot.recorder.history : undefined;
    clearTimeout(timer);
    timer = undefined;
    unsubscribe?.();
    unsubscribe = history?.subscribe(() => {
      timer ??= setTimeout(() => {
        timer = undefined;
        listener(history.status);
      }, BADGE_DELAY_MS);
    });
    listener(history?.status);
  });
  signal.addEventListener('abort', () => {
    clearTimeout(timer);
    unsubscribe?.();
    unwatch();
  });
}

/** The floating button, with the number of insights as its badge. */
export function createLauncher(onClick: () => void, signal: AbortSignal): HTMLButtonElement {
  const button = document.createElement('button');
  button.type = 'button';
  button.className = 'overlay-launcher';
  button.title = `${NAME} (${SHORTCUT})`;
  button.setAttribute('aria-keyshortcuts', SHORTCUT);
  button.addEventListener('click', onClick);
  const badge = document.createElement('span');
  badge.className = 'overlay-badge';
  button.append(createIcon(), badge);

  let shown: number | undefined;
  watchStatus((status) => {
    const count = status?.insights.length ?? 0;
    if (count === shown) return;
    shown = count;
    badge.hidden = count === 0;
    badge.textContent = count > 99 ? '99+' : String(count || '');
    const insights = count === 1 ? '1 insight' : `${count} insights`;
    button.setAttribute('aria-label', count === 0 ? NAME : `${NAME}, ${insights}`);
  }, signal);
  return button;
}
