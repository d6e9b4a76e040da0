import { defineCommand } from './define-command.js';

/** Forgets the insights, and every entry that has ended. */
export const clear = defineCommand({
  fields: {},
  run({ history, insights, limits, traveller }) {
    traveller.backToLive();
    limits.forget((entry) => entry.end !== undefined);
    insights.clear();
    history.setStatus({ trimmed: 0 });
  },
});
