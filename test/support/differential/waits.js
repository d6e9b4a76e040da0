import { settle } from '../actions.js';

/** Each resolves in another kind of task. */
const TASKS = [
  () => new Promise((resolve) => setTimeout(resolve)),
  settle,
  // Node has no XHR. It takes a timer, so that a seed gives the same program in every engine.
  () =>
    new Promise((resolve) => {
      if (!globalThis.XMLHttpRequest) return void setTimeout(resolve);
      const request = new XMLHttpRequest();
      request.onloadend = resolve;
      request.open('GET', location.href);
      request.send();
    }),
];

/**
 * Returns a function that waits for a microtask or for a real task. One task is under way at a time,
 * and `random` says whom it resumes. If tasks raced, the machine's speed would decide the order of
 * overlapping runs, and a seed would not name one program.
 */
export function createWait(random) {
  const waiting = [];

  async function resumeInTurn() {
    while (waiting.length > 0) {
      await TASKS[random(TASKS.length)]();
      const [resume] = waiting.splice(random(waiting.length), 1);
      resume();
    }
  }

  return () => {
    if (random(4) === 0) return Promise.resolve();
    return new Promise((resume) => {
      if (waiting.push(resume) === 1) resumeInTurn();
    });
  };
}
