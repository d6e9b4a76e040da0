import { join } from 'node:path';
import { minifySync, normalizePath } from 'vite';

const CORE = `${normalizePath(join(import.meta.dirname, '../../core'))}/`;

/**
 * Members that only `core/` knows of. An app's minifier cannot tell that, and would keep them in
 * full. None may be public, or be read by the recorder, which can come from another build.
 */
export const INTERNAL_NAMES = `
  lastSnapshot stale contentChanged staleChild linkedSlots firstHolder secondHolder otherHolders
  adoption lookUp createProxy onWrite schedulers emitter releasing disposed transition toLive
  definition view link activeRuns endedRuns tellComponents beginIn addFollower ownFlow runArgs
  finishJob shownState
`.match(/\w+/g);

const LETTERS = 'etnriaoscludfpmhgvybxSCwTEDOkAjMNPFILRzBVHUWGKqJYXZQ';
const SHORT_NAMES = Object.fromEntries(INTERNAL_NAMES.map((name, index) => [name, LETTERS[index]]));

/** Gives each internal member one letter, the same in every module. Source maps keep the names. */
export function shortNames() {
  const pattern = new RegExp(`\\b(${INTERNAL_NAMES.join('|')})\\b`);
  return {
    name: 'short-names',
    enforce: 'post',
    transform(code, id) {
      if (!id.startsWith(CORE) || !pattern.test(code)) return null;
      const { errors, ...shortened } = minifySync(id.replace(/\.tsx?$/, '.js'), code, {
        module: true,
        compress: false,
        mangle: false,
        mangleProps: { include: new RegExp(`^(${INTERNAL_NAMES.join('|')})$`), cache: SHORT_NAMES },
        codegen: { removeWhitespace: false },
        sourcemap: true,
      });
      if (errors.length > 0) this.error(errors[0].message);
      return { code: shortened.code, map: shortened.map };
    },
  };
}
