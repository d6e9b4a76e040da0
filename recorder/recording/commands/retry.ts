import * as v from 'valibot';
import { requireEntry } from '../reads.js';
import { defineCommand, entryIdSchema } from './define-command.js';

/** Starts a run again, with other arguments if they are given. */
export const retry = defineCommand({
  fields: { entryId: entryIdSchema, args: v.exactOptional(v.array(v.unknown())) },
  run(recording, { entryId, args }) {
    const { record, type } = requireEntry(recording.history, entryId);
    if (!record.retry)
      throw new Error(
        `${type} is not retryable. Set "static retryable = true" on it, or define retry().`,
      );
    recording.runs.retrying = entryId;
    try {
      record.retry(args);
    } finally {
      recording.runs.retrying = undefined;
    }
  },
});
