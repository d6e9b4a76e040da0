import { entryIdAt } from '../../history/moments.js';
import { restorePasts } from '../set-state.js';
import { defineCommand } from './define-command.js';

/** Makes whatever the app shows now its live state. */
export const restoreShown = defineCommand({
  fields: {},
  run(recording) {
    const { history } = recording;
    const { travel } = history.status;
    if (!travel) throw new Error('The app shows its live state, so there is nothing to restore.');
    const payload =
      travel.to === 'states' ? { from: travel.label } : { entryId: entryIdAt(history, travel) };
    restorePasts(recording, recording.traveller.shown, payload);
  },
});
