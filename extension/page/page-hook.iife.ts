/*
 * Runs in every frame, in the page's own world, before the page's first script. Until a store
 * appears it only waits: no recorder, listener, message or timer. Every site pays for its size, so
 * whatever only a panel needs belongs in page-bridge.ts.
 */
import { getDirectory } from '../../core/tooling.js';
import { PROTOCOL_VERSION } from '../../recorder/version.js';
import { ensureRecorder, watchRecorder } from '../../recorder/recording/page-slot.js';
import { watchPage } from '../../report/capture/watch-page.js';
import { installPageApi } from '../../recorder/sources/install-page-api.js';
import { discoverStores } from '../../recorder/sources/source-table.js';
import { signalRecorder } from '../recorder-signal.js';

let libraryHasOtherProtocol = false;

watchRecorder((slot) => {
  libraryHasOtherProtocol = slot !== undefined && slot.protocol !== PROTOCOL_VERSION;
  if (!slot) return;
  if (!libraryHasOtherProtocol) watchPage(slot.recorder);
  signalRecorder();
});

getDirectory().watchers.add(() => {
  // Taking the place of such a library's recorder would empty the app's own overlay.
  if (!libraryHasOtherProtocol) ensureRecorder();
});

installPageApi();
discoverStores();
