import { startRecording } from 'dataflow-kit/inspector/production';
import { median } from '../output.js';
import { startApp } from '../recorded-app.js';
import { answer, heapMegabytes, input } from './measure.js';

const ACTIONS = 100_000;
const toggle = startApp(input.shape, 10_000);
toggle(10_000);
const before = await heapMegabytes();
const grown = async () => (await heapMegabytes()) - before;

/** Jumps far and near, in both directions; over 30,000 actions, every item changes. Each is a single call, as a click would be. */
function timeRebuilds(recorder) {
  const ids = recorder.entries().map(({ id }) => id);
  const places = Array.from(
    { length: 60 },
    (_, jump) => (jump * (jump < 30 ? 61_803 : 30_000)) % ids.length,
  );
  return [...places, 0, ids.length - 1, 0].map((place) => {
    const start = performance.now();
    recorder.stateAt(ids[place]);
    return performance.now() - start;
  });
}

const recorder = startRecording({ maxActions: ACTIONS });
toggle(ACTIONS);
const full = await grown();
const kept = recorder.entries().length;
toggle(2 * ACTIONS);
const later = await grown();
const rebuilds = timeRebuilds(recorder);
recorder.clear();
const cleared = await grown();
toggle(ACTIONS);
recorder.stop();
const stopped = await grown();
answer({
  kept,
  full,
  later,
  cleared,
  stopped,
  typicalRebuild: median(rebuilds),
  slowestRebuild: Math.max(...rebuilds),
});
