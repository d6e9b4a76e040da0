import { ByType } from './by-type.js';
import { defineInsight } from './detector.js';

export const repeatedFailure = defineInsight({
  title: 'Repeated failure',
  suggestion:
    'Open the newest run and read its error. If it is retried by itself, back off or stop after a few tries.',
  thresholds: { repeatedFailure: { initial: 3, label: 'Failures in a row' } },
  detect(context) {
    /** The ids of the newest failures since the last success. */
    const failures = new ByType<number[]>(() => []);
    return {
      ended(run) {
        if (run.status === 'success') failures.forget(run);
        if (run.status !== 'error') return;
        const least = context.threshold('repeatedFailure');
        const ids = failures.of(run);
        ids.push(run.id);
        ids.splice(0, ids.length - Math.floor(least));
        if (ids.length < least) return;
        const message = `${run.type} failed ${least} or more times in a row.`;
        context.report({ about: run, message, entryIds: ids });
      },
      clear: () => failures.clear(),
    };
  },
});
