import type { Path, PathSegment } from '../recorder/values/path.js';

const SEGMENT = /(?:^|\.)([^.[\]]+)|\[(\d+|\*)]|\[#(\d+)]|\[("(?:[^"\\]|\\.)*")]|\['([^']*)']/y;

function parseJsonPath(text: string): Path | undefined {
  try {
    const list: unknown = JSON.parse(text);
    const isSegment = (item: unknown) => typeof item === 'string' || typeof item === 'number';
    return Array.isArray(list) && list.every(isSegment) ? (list as Path) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads `todos[3].done`, `todos.3.done` or `["todos", 3, "done"]`. Undefined for anything else. */
export function parsePath(text: string): Path | undefined {
  const listed = parseJsonPath(text);
  if (listed) return listed;
  const path: PathSegment[] = [];
  for (SEGMENT.lastIndex = 0; SEGMENT.lastIndex < text.length;) {
    const match = SEGMENT.exec(text);
    if (!match) return undefined;
    const [, name, index, position, doubleQuoted, singleQuoted] = match;
    const bare = name ?? index;
    if (bare !== undefined) path.push(/^(?:0|[1-9]\d{0,14})$/.test(bare) ? Number(bare) : bare);
    else if (position !== undefined) path.push({ position: Number(position) });
    else {
      const key = singleQuoted ?? parseJsonPath(`[${doubleQuoted}]`)?.[0];
      if (key === undefined) return undefined;
      path.push(key);
    }
  }
  return path.length > 0 ? path : undefined;
}
