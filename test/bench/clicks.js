import { setTimeout as pause } from 'node:timers/promises';
import { median } from './output.js';
import { millisecondsOf, tasksIn, traceOf } from './trace.js';

const CLICKS = 20;
const TURNS = 5;

async function clickRows(page) {
  const { x, y } = await page.locator('button').first().boundingBox();
  for (let count = 0; count < CLICKS; count++) {
    await page.mouse.click(x + 8, y + 8);
    await pause(100);
  }
  // Whatever a tool has put off counts too.
  await pause(500);
}

/** React commits in the task of the click. */
function costsIn(trace) {
  const tasks = tasksIn(trace);
  const clicks = trace.filter(
    ({ name, args }) => name === 'EventDispatch' && args.data.type === 'click',
  );
  const taskOf = ({ ts: time }) => tasks.find(({ ts, dur }) => ts <= time && time < ts + dur);
  return {
    toCommit: clicks.map((click) => millisecondsOf(taskOf(click))),
    inAll: tasks.reduce((sum, task) => sum + millisecondsOf(task), 0) / clicks.length,
  };
}

/**
 * Clicks in each page of rows in turn, so that a slow spell of the machine falls on all alike. Gives
 * the main thread's milliseconds for one click: up to the commit, and with all that follows.
 */
export async function measureClicks(pages) {
  const results = pages.map(() => []);
  for (let turn = 0; turn <= TURNS; turn++) {
    for (const [index, page] of pages.entries()) {
      await page.bringToFront();
      const costs = costsIn(await traceOf(page, () => clickRows(page)));
      if (turn > 0) results[index].push(costs);
    }
  }
  return results.map((turns) => ({
    toCommit: median(turns.flatMap(({ toCommit }) => toCommit)),
    inAll: median(turns.map(({ inAll }) => inAll)),
  }));
}
