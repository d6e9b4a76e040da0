import type { SourceDefinition } from '../source-definition.js';

/** Stores that were made with the enhancer of the Redux DevTools page API. */
export const redux: SourceDefinition = { kind: 'redux', defaultName: 'Redux' };
