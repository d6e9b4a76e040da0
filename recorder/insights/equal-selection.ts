import { defineInsight } from './detector.js';

/** Once may be chance, as when a list is filtered again after a change to a hidden item. */
const OFTEN = 3;
const MOST_COMPONENTS = 500;

const FIXES: Readonly<Record<string, string>> = {
  redux: 'Make the selector with `createSelector`, or pass `shallowEqual` to `useSelector`.',
  zustand: 'Wrap the selector in `useShallow`, or select each value by itself.',
  action: 'Pass a comparison to `useStore`, or select the values and build the object afterwards.',
};
const ANY_FIX = 'Select the values that the state holds, and build the object in the component.';

export const equalSelection = defineInsight({
  title: 'New but equal selection',
  suggestion: ANY_FIX,
  detect(context) {
    /** By component: how often it has happened, and the runs that have not been reported. */
    const seen = new Map<string, { count: number; entryIds: number[] }>();
    return {
      renderedForEqual(component, storeKind, entryIds) {
        const tally = seen.get(component) ?? { count: 0, entryIds: [] };
        if (seen.size < MOST_COMPONENTS) seen.set(component, tally);
        tally.entryIds.push(...entryIds);
        if (++tally.count < OFTEN) return;
        context.report({
          about: component,
          message: `${component} rendered ${tally.count} times because its selector returned a new object with the same content.`,
          entryIds: tally.entryIds.splice(0),
          suggestion: FIXES[storeKind] ?? ANY_FIX,
        });
      },
      clear: () => seen.clear(),
    };
  },
});
