/*
 * The page hook and the content script of a frame tell each other things by events and not by
 * messages, so that content scripts need not read the messages of every site. The target is
 * `performance`, because `document.open()` wipes the listeners of the window and the document.
 * The page can send and hear these too, so they carry no data.
 */
type Signal =
  /** From the page hook: this frame has a recorder. */
  | 'recorder'
  /** From the page hook: the recorded page is being watched closely, or no longer. */
  | 'watching'
  | 'not-watching'
  /** From the content script: the user has just made a choice about this site. */
  | 'chosen'
  | 'not-chosen';

const target = globalThis.performance;

export function sendSignal(name: Signal): void {
  target.dispatchEvent(new Event(`dataflow-kit/${name}`));
}

export function onSignal(name: Signal, listener: () => void): void {
  target.addEventListener(`dataflow-kit/${name}`, listener);
}
