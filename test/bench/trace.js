/** The trace events of a page's main thread during `work`. Their `tdur` is the thread's own time. */
export async function traceOf(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline', 'blink.user_timing'],
  });
  await page.evaluate(() => void performance.mark('measured-thread'));
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const { pid, tid, ts: start } = traceEvents.find(({ name }) => name === 'measured-thread');
  // A trace may begin with what the process had left over from the one before.
  return traceEvents.filter((event) => event.pid === pid && event.tid === tid && event.ts >= start);
}

export const tasksIn = (trace) => trace.filter(({ name }) => name === 'RunTask');

/** On few cores, the clock would also count the other processes' turns. */
export const millisecondsOf = ({ tdur = 0 }) => tdur / 1000;

export function longestTaskIn(trace) {
  return tasksIn(trace).reduce((longest, task) => Math.max(longest, millisecondsOf(task)), 0);
}
