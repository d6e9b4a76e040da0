import { startRecording } from 'dataflow-kit/inspector/production';
import { median } from '../output.js';
import { startApp } from '../recorded-app.js';
import { answer, input, time } from './measure.js';

const ACTIONS = 10_000;
const recorder = startRecording();
const toggle = startApp(input.shape, input.size);

async function measure() {
  const times = [];
  for (let round = 0; round < 15; round++) times.push(await time(() => toggle(ACTIONS)));
  return (median(times) * 1000) / ACTIONS;
}

const recorded = await measure();
recorder.stop();
answer({ recorded, unrecorded: await measure() });
