import type { ReportingRecorder } from '../../recorder/recording/page-recorder.js';
import { watchRecorder } from '../../recorder/recording/page-slot.js';
import type { Reporter } from '../../recorder/recording/reporter.js';
import { readPageContext, type PageContext } from './page-context.js';
import { watchPageErrors } from './page-errors.js';
import { watchPasswordFields } from './password-fields.js';

export interface PageWatch extends Reporter {
  context(): PageContext;
}

/**
 * Collects what a report needs from the page beyond the history, until the recorder stops.
 * The extension injects this into every page, so keep it small.
 */
export function watchPage(recorder: ReportingRecorder): PageWatch {
  // The extension and the library are two copies of this code, and must share one watch.
  if (recorder.reporter) return recorder.reporter as PageWatch;

  const lifetime = new AbortController();
  const inPage = typeof document !== 'undefined';
  const errors = inPage ? watchPageErrors(lifetime.signal) : [];
  const passwords = inPage ? watchPasswordFields(lifetime.signal) : () => [];
  const watch: PageWatch = {
    context: () => readPageContext(recorder.options, errors, passwords()),
  };
  recorder.reporter = watch;

  const unwatch = watchRecorder((slot) => {
    if (slot?.recorder !== recorder) lifetime.abort();
  });
  if (lifetime.signal.aborted) unwatch();
  else lifetime.signal.addEventListener('abort', unwatch);
  return watch;
}
