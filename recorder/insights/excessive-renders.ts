import type { RenderSource } from '../../core/tooling.js';
import { defineInsight } from './detector.js';

const WINDOW_MS = 1000;

/** The first function on the stack that is named as components are. */
function nameOf({ name, origin }: RenderSource): string {
  return (
    name ?? /^\s*(?:at )?([A-Z][\w$]*)(?: \(|@)/m.exec(origin?.stack ?? '')?.[1] ?? 'A component'
  );
}

export const excessiveRenders = defineInsight({
  title: 'Excessive renders',
  suggestion:
    'Select only the part of the state that the component shows, and gather frequent writes into fewer.',
  thresholds: { excessiveRenders: { initial: 20, label: 'Renders in a second' } },
  detect(context) {
    /** When each mounted component has committed lately. */
    const commits = new WeakMap<RenderSource, number[]>();
    return {
      rendered(source) {
        const now = context.now();
        const most = context.threshold('excessiveRenders');
        const times = commits.get(source) ?? [];
        commits.set(source, times);
        times.push(now);
        while (now - (times[0] as number) > WINDOW_MS) times.shift();
        if (times.length <= most) return;
        times.length = 0;
        const name = nameOf(source);
        const causes = context
          .newestRuns(most)
          .filter(({ active, began }) => active || now - began <= WINDOW_MS);
        context.report({
          about: name,
          message: `${name} rendered more than ${most} times within a second.`,
          entryIds: causes.map(({ id }) => id),
        });
      },
    };
  },
});
