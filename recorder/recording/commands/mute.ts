import * as v from 'valibot';
import { defineCommand } from './define-command.js';

/** Stops giving one type entries, or starts again. */
export const mute = defineCommand({
  fields: { type: v.string(), muted: v.boolean() },
  run(recording, { type, muted }) {
    recording.muting.set(type, muted);
    recording.applyMuting();
  },
});
