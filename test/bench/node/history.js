import { startRecording } from 'dataflow-kit/inspector/production';
import { startApp } from '../recorded-app.js';
import { answer, heapMegabytes, input } from './measure.js';

const ACTIONS = 100_000;
const toggle = startApp(input.shape, 10_000);
toggle(10_000);
const before = await heapMegabytes();
const grown = async () => (await heapMegabytes()) - before;

const recorder = startRecording({ maxActions: ACTIONS });
toggle(ACTIONS);
const full = await grown();
const kept = recorder.entries().length;
toggle(2 * ACTIONS);
const later = await grown();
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
});
