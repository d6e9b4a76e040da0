import type { SourceLocation } from './source-location.js';
import { parseStack } from './parse-stack.js';
import type { SourceMaps } from './source-maps.js';

const LIBRARY = /\/node_modules\/|^(chrome|moz|safari-web)-extension:|^node:/;

/**
 * This package when it is linked. An app may have folders of the same names, so under any other name
 * it is known only by the ignore list of its source maps.
 */
const THIS_PACKAGE = /\/dataflow-kit\/(dist|core|recorder|report|inspector-overlay)\//;

export const isAppCode = (url: string) => !LIBRARY.test(url) && !THIS_PACKAGE.test(url);

export interface FoundCallSite {
  /** The same as `generated` where there is no source map. */
  readonly original: SourceLocation;
  readonly generated: SourceLocation;
}

/** The innermost frame in the app's own code. Loads maps only as far as that frame. */
export async function findCallSite(
  stack: string,
  maps: SourceMaps | undefined,
): Promise<FoundCallSite | undefined> {
  for (const generated of parseStack(stack)) {
    if (!isAppCode(generated.url)) continue;
    const mapped = await maps?.original(generated);
    if (!mapped) return { original: generated, generated };
    const { url, line, column, ignored } = mapped;
    if (!ignored && isAppCode(url)) return { original: { url, line, column }, generated };
  }
  return undefined;
}

/** `todos/todo-row.tsx:12`: enough to find the file, without the origin or a query. */
export function formatLocation({ url, line }: SourceLocation): string {
  const path = url.replace(/[?#].*/s, '').replace(/^[a-z-]+:\/\/[^/]*/, '');
  return `${path.split('/').filter(Boolean).slice(-2).join('/') || '(index)'}:${line}`;
}
