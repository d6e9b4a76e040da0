import type { RenderSource } from '../../core/tooling.js';
import { WINDOW_MS } from './repeats.js';

/** The first function on the stack that is named as components are. */
function nameOf({ name, origin }: RenderSource): string {
  return (
    name ?? /^\s*(?:at )?([A-Z][\w$]*)(?: \(|@)/m.exec(origin?.stack ?? '')?.[1] ?? 'A component'
  );
}

/** Counts the commits of each mounted component. */
export class Renders {
  readonly #times = new WeakMap<RenderSource, number[]>();

  /** The component's name if this commit is one too many within a second. */
  committed(source: RenderSource, now: number, most: number): string | undefined {
    const times = this.#times.get(source) ?? [];
    this.#times.set(source, times);
    times.push(now);
    while (now - (times[0] as number) > WINDOW_MS) times.shift();
    if (times.length <= most) return undefined;
    times.length = 0;
    return nameOf(source);
  }
}
