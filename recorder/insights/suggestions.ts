import type { InsightKind } from '../history/status.js';

/** Added by whoever shows or encodes an insight, so that the extension's page script goes without. */
export const SUGGESTIONS: Record<InsightKind, string> = {
  slow: 'Give the request a timeout, pass it the run’s signal so that it can be cancelled, and show progress meanwhile.',
  'rapid-fire':
    'Look for an effect or a handler that starts it in a loop. If the input is the user’s, set a debounce.',
  'repeated-failure':
    'Open the newest run and read its error. If it is retried by itself, back off or stop after a few tries.',
  'excessive-renders':
    'Select only the part of the state that the component shows, and gather frequent writes into fewer.',
  race: 'Set concurrency to "latest", and check isCancelled or pass the signal on, so that an older run cannot write.',
  'write-after-cancel':
    'Pass the run’s signal to what it awaits, or return early if isCancelled is true after the await.',
};
