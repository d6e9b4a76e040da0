import { weakly, type Weak } from '../weak.js';
import { readCallStack } from './call-stack.js';

// A dev server does not tell a library that it runs a module again, but the stack shows it.

/** One running of a module's top-level code. */
interface Evaluation {
  readonly module: string;
  readonly version: unknown;
  /** `module` is a chunk of many, so a name tells stores apart only if just one has it. */
  readonly shared?: boolean;
}

/** Native modules, as Vite serves them: the outermost frame has no function, and `?t=` changes. */
const NATIVE_FRAME = /(?:^ *at |^(?:module code)?@)(https?:[^?\s]+)(\?\S*)?:\d+:\d+$/;
/** webpack names the function around a module for its path. */
const WEBPACK_FRAME = /^ *at (?:Object\.|Module\.)?((?:\([\w-]+\)\/)?\.\.?\/\S+) \(/m;
/** Turbopack shows only a module's chunk, and runs it again from its function `applyPhase`. */
const TURBOPACK_FRAME = /^ *at module evaluation \(([^?\s]+?)(?:\?\S*)?:\d+:\d+\)/m;

const listed = /* @__PURE__ */ new Map<
  string,
  { readonly version: unknown; readonly unlisters: Weak<() => void>[] }
>();
let synchronousRun: object | undefined;

function currentSynchronousRun(): object {
  if (!synchronousRun) queueMicrotask(() => (synchronousRun = undefined));
  return (synchronousRun ??= {});
}

function currentEvaluation(): Evaluation | undefined {
  const stack = readCallStack();
  const bundled = WEBPACK_FRAME.exec(stack)?.[1];
  if (bundled) return { module: bundled, version: currentSynchronousRun() };
  const chunk = TURBOPACK_FRAME.exec(stack)?.[1];
  if (chunk) {
    const version = stack.includes('applyPhase') ? currentSynchronousRun() : undefined;
    return { module: chunk, version, shared: true };
  }
  const frames = stack.split('\n').filter((frame) => frame && !/^ *at async |^async\*/.test(frame));
  const [, module, query] = NATIVE_FRAME.exec(frames.at(-1) ?? '') ?? [];
  return module ? { module, version: query } : undefined;
}

/**
 * Call it just before listing a store. It unlists the stores of that name which the running module
 * made before a hot reload. `unlist` is held weakly, so keep it for as long as the store.
 */
export function replaceOnHotReload(name: string, unlist: () => void): void {
  const evaluation = typeof document === 'undefined' ? undefined : currentEvaluation();
  if (!evaluation) return;
  const key = `${evaluation.module} ${name}`;
  let known = listed.get(key);
  const ambiguous = evaluation.shared && known?.unlisters.length !== 1;
  if (!known || (known.version !== evaluation.version && !ambiguous)) {
    for (const earlier of known?.unlisters ?? []) earlier.deref()?.();
    listed.set(key, (known = { version: evaluation.version, unlisters: [] }));
  }
  known.unlisters.push(weakly(unlist));
}
