/*
 * The library's own copy of what is typed into password fields. Any script can reach the recorder
 * and the overlay's components, so neither may hold these or a function that gives them.
 */
import type { ReportingRecorder } from '../../recorder/recording/page-recorder.js';
import { NOTHING_TYPED, watchPasswordFields, type TypedPasswords } from './password-fields.js';
import { whileWatched } from './watch-page.js';

const watched = new WeakSet<ReportingRecorder>();
let read = (): TypedPasswords => NOTHING_TYPED;

export function notePasswords(recorder: ReportingRecorder): void {
  if (watched.has(recorder)) return;
  watched.add(recorder);
  whileWatched(recorder, (signal) => {
    // The extension may have recorded for long before the app imported the inspector.
    const incomplete =
      recorder.history.entries.length > 0 && navigator.userActivation?.hasBeenActive;
    const passwords = watchPasswordFields(signal);
    read = () => ({ passwords: passwords(), incomplete });
  });
}

export function typedPasswords(): TypedPasswords {
  return read();
}
