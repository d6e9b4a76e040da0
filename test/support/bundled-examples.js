import { join } from 'node:path';
import { demoApi } from '../../examples/server/demo-api.ts';
import { serveBundled } from './serve-bundled.js';

/** Serves the bundled examples and their API. `options` are those of `serveBundled`. */
export function serveBundledExamples(options) {
  return serveBundled(join(import.meta.dirname, '../../examples'), { api: demoApi(), ...options });
}
