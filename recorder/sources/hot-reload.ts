import { replaceOnHotReload } from '../../core/tooling.js';
import type { Source } from './source.js';

/** Keeps each of these functions, which are otherwise held weakly, for as long as its source. */
const closers = /* @__PURE__ */ new WeakMap<Source, () => void>();

/** Lists a new source, and closes the one of its name that its module made before a hot reload. */
export function openInPlaceOfReloaded(source: Source, beforeClosing?: () => void): void {
  // Not in the extension, whose script every page loads and which has no room for reading stacks.
  if (process.env.NODE_ENV !== 'production') {
    const close = (): void => {
      beforeClosing?.();
      source.close();
    };
    closers.set(source, close);
    replaceOnHotReload(source.store.name, close);
  }
  source.open();
}
