import { observePage, type ObservedError } from '../../recorder/page/observe-page.js';
import type { PageError } from '../format/report.js';

const MAX_ERRORS = 100;

/** The page's latest console errors, uncaught errors and failed requests, kept up to date. */
export function watchPageErrors(signal: AbortSignal): readonly PageError[] {
  const errors: PageError[] = [];
  function note({ kind, ...texts }: ObservedError): void {
    if (errors.push({ kind, at: Date.now(), ...texts }) > MAX_ERRORS) errors.shift();
  }
  observePage(
    {
      error: note,
      request: ({ method, url }) => ({
        ended(outcome) {
          if (outcome === 'aborted' || ('status' in outcome && outcome.status < 400)) return;
          const end =
            'status' in outcome ? `answered ${outcome.status}` : `failed: ${outcome.failure}`;
          note({ kind: 'request', message: `${method} ${url} ${end}` });
        },
      }),
    },
    signal,
  );
  return errors;
}
