import { copyData } from './copy-data.js';
import { serializerOf, type DevToolsOptions } from './devtools-options.js';

export type Sanitizer = (value: unknown, index: number) => unknown;

/** Joins a sanitizer with `serialize.replacer`, which apps also use to hide. Undefined for neither. */
export function createSanitizer(
  options: DevToolsOptions,
  name: 'actionSanitizer' | 'stateSanitizer',
): Sanitizer | undefined {
  const sanitize = options[name] as Sanitizer | undefined;
  const { replacer } = serializerOf(options);
  if (!sanitize && !replacer) return undefined;
  // States never change, so only their new parts need copying. Actions make no such promise.
  const copies = name === 'stateSanitizer' ? new WeakMap<object, unknown>() : undefined;
  return (value, index) => {
    try {
      const clean = sanitize ? sanitize(value, index) : value;
      return replacer ? copyData(clean, undefined, replacer, copies) : clean;
    } catch {
      // Neither the value nor the error is shown: both may hold what was to be hidden.
      return `Hidden, because the store's ${sanitize ? name : 'serialize.replacer'} threw.`;
    }
  };
}
