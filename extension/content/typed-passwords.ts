/* Passwords are kept in the isolated world, out of the page's reach, and go only to the panel. */
import { watchPasswordFields, type TypedPasswords } from '../../report/capture/password-fields.js';
import { onSignal } from '../signals.js';

let watch: { readonly end: AbortController; readonly read: () => string[] } | undefined;
let incomplete = false;

/** Watches the password fields while the page hook says that a recorded page is watched closely. */
export function notePasswords(): void {
  // Where close watching is allowed from the start, it is signalled right after the recorder.
  onSignal('recorder', () => queueMicrotask(() => (incomplete = !watch)));
  onSignal('watching', () => {
    const end = new AbortController();
    watch ??= { end, read: watchPasswordFields(end.signal) };
  });
  onSignal('not-watching', () => {
    watch?.end.abort();
    watch = undefined;
    incomplete = true;
  });
}

export function typedPasswords(): TypedPasswords {
  return { passwords: watch?.read() ?? [], incomplete };
}
