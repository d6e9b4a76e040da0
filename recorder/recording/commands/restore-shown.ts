import { restorePasts } from '../set-state.js';
import { defineCommand } from './define-command.js';

/** Makes whatever the app shows now its live state. */
export const restoreShown = defineCommand({
  fields: {},
  run(recording) {
    const { travel } = recording.history.status;
    if (!travel) throw new Error('The app shows its live state, so there is nothing to restore.');
    const payload = travel.to === 'entry' ? { entryId: travel.entryId } : { from: travel.label };
    restorePasts(recording, recording.traveller.shown, payload);
  },
});
