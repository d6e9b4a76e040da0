/*
 * Runs in every frame, in the page's own world, before the page's first script. Until a store
 * appears it only waits: no recorder, listener, message or timer.
 */
import { getDirectory } from '../../core/instrumentation/announce.js';
import { PROTOCOL_VERSION } from '../../inspector-overlay/protocol/version.js';
import {
  ensureRecorder,
  watchRecorder,
} from '../../inspector-overlay/recording/recorder/page-slot.js';
import { watchPage } from '../../inspector-overlay/report/watch-page.js';
import { installPageApi } from '../../inspector-overlay/sources/install-page-api.js';
import type { HistoryServer } from '../../inspector-overlay/protocol/history-server.js';
import { startWindowServer } from './window-server.js';

let server: HistoryServer | undefined;

watchRecorder((slot) => {
  if (slot) server ??= startWindowServer();
  if (slot?.protocol === PROTOCOL_VERSION) watchPage(slot.recorder);
  server?.serve(slot);
});

getDirectory().watchers.add(() => {
  // Once the page has had a recorder, the app decides: it may have stopped it, or brought its own.
  if (!server) ensureRecorder();
});

installPageApi();
