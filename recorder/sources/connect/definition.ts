import type { SourceDefinition } from '../source-definition.js';

/** Any other client of `connect` in the Redux DevTools page API. */
export const connect: SourceDefinition = { kind: 'connect', defaultName: 'Store' };
