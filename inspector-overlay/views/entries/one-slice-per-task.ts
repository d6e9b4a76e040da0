interface Catching {
  /** It has more of the history to take in. */
  readonly behind: boolean;
}

/** Those that have taken a slice in this task, with the history's version at that time. */
const resting = new WeakMap<Catching, number>();

/**
 * Many components ask for one index in a render. While it catches up with a long history, this lets
 * them share one slice of that work, where each would otherwise add its own to the same task.
 */
export function oneSlicePerTask(index: Catching, version: number, update: () => void): void {
  if (resting.get(index) === version) return;
  update();
  if (!index.behind) return;
  resting.set(index, version);
  setTimeout(() => resting.delete(index));
}
