import { defineInsight } from './detector.js';

export const writeAfterCancel = defineInsight({
  title: 'Write after cancel',
  suggestion:
    'Pass the run’s signal to what it awaits, or return early if isCancelled is true after the await.',
  suggestionFor: {
    redux:
      'Pass the thunk’s `signal` to what it awaits, or return early if `signal.aborted` is true after the await.',
  },
  detect: (context) => ({
    wroteLate(run) {
      if (run.status !== 'cancelled') return;
      const message = `${run.type} wrote to the store after it was cancelled.`;
      context.report({ about: run, message, entryIds: [run.id] });
    },
  }),
});
