import { restorePasts } from '../set-state.js';
import { requireEntry } from '../reads.js';
import { defineCommand, entryIdSchema } from './define-command.js';

/** Makes the moment just after an entry the live state of every store. */
export const restore = defineCommand({
  fields: { entryId: entryIdSchema },
  run(recording, { entryId }) {
    const { history, traveller } = recording;
    const { end, store, type } = requireEntry(history, entryId);
    restorePasts(recording, traveller.pastsAt(end ?? history.now), { entryId, type }, store);
  },
});
