/** Orders runs against the mounting of components. Ticks when a run or a store starts or ends. */
export let clock = 0;

export function tick(): number {
  return ++clock;
}
