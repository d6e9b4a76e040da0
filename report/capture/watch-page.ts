import type { PageRecorder } from '../../recorder/recording/page-recorder.js';
import { watchRecorder } from '../../recorder/recording/page-slot.js';
import { readPageContext, type PageContext } from './page-context.js';
import { watchPageErrors } from './page-errors.js';
import { watchPasswordFields } from './password-fields.js';

export interface PageWatch {
  context(): PageContext;
  /** Answers the requests that need the library's code, which the extension alone lacks. */
  answer?: (request: unknown) => Promise<unknown>;
}

/** The extension and the library are two copies of this code, and must share one watch. */
const WATCHES = Symbol.for('dataflow-kit.page-watches');

/**
 * Collects what a report needs from the page beyond the history, until the recorder stops, and
 * answers the `report` command. The extension injects this into every page, so keep it small.
 */
export function watchPage(recorder: PageRecorder): PageWatch {
  const scope = globalThis as { [WATCHES]?: WeakMap<PageRecorder, PageWatch> };
  const watches = (scope[WATCHES] ??= new WeakMap());
  const existing: PageWatch | undefined = watches.get(recorder);
  if (existing) return existing;

  const lifetime = new AbortController();
  const inPage = typeof document !== 'undefined';
  const errors = inPage ? watchPageErrors(lifetime.signal) : [];
  const passwords = inPage ? watchPasswordFields(lifetime.signal) : () => [];
  const watch: PageWatch = {
    context: () => readPageContext(recorder.options, errors, passwords()),
  };
  watches.set(recorder, watch);

  recorder.handle('report', ({ request }) => {
    if (request === 'context') return watch.context();
    if (watch.answer) return watch.answer(request);
    throw new Error('This page does not load dataflow-kit/inspector, so it cannot do that.');
  });
  const unwatch = watchRecorder((slot) => {
    if (slot?.recorder !== recorder) lifetime.abort();
  });
  if (lifetime.signal.aborted) unwatch();
  else lifetime.signal.addEventListener('abort', unwatch);
  return watch;
}
