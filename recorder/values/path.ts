/**
 * A property name, an array index or a Map's string or number key. A Set's member, and the value
 * under any other Map key, is found by its position.
 */
export type PathSegment = string | number | { readonly position: number };

/** A place in a state, such as `['todos', 3, 'done']`. */
export type Path = readonly PathSegment[];

/** Whether `path` is `start`, or leads on from it. An index may be given as text. */
export function startsWith(path: Path, start: Path): boolean {
  const textOf = (segment: PathSegment) =>
    typeof segment === 'object' ? `#${segment.position}` : String(segment);
  return (
    start.length <= path.length &&
    start.every((segment, index) => textOf(segment) === textOf(path[index] as PathSegment))
  );
}

/** Writes a path as code would: `todos[3].done`. A position is written `[#2]`. */
export function formatPath(path: Path): string {
  return path
    .map((segment, index) => {
      if (typeof segment === 'object') return `[#${segment.position}]`;
      if (typeof segment === 'number') return `[${segment}]`;
      if (!/^[A-Za-z_$][\w$]*$/.test(segment)) return `[${JSON.stringify(segment)}]`;
      return index === 0 ? segment : `.${segment}`;
    })
    .join('');
}
