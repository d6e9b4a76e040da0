/*
 * That a frame has a recorder is told by an event and not by a message, so that content scripts
 * need not read the messages of every site. Its target is `performance`, because
 * `document.open()` wipes the listeners of the window and the document.
 */
const RECORDER_EVENT = 'dataflow-kit/recorder';
const signals = globalThis.performance;

export function signalRecorder(): void {
  signals.dispatchEvent(new Event(RECORDER_EVENT));
}

export function onRecorderSignal(listener: () => void): void {
  signals.addEventListener(RECORDER_EVENT, listener);
}
