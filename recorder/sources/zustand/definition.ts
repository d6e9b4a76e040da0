import type { SourceDefinition } from '../source-definition.js';

/** Stores that were given to `inspectStore`, or that Zustand's `devtools()` has connected. */
export const zustand: SourceDefinition = { kind: 'zustand', defaultName: 'Zustand' };
