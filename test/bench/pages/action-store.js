import { DataFlow, snapshot } from 'dataflow-kit';
import { mountInspector, startRecording } from 'dataflow-kit/inspector/production';
import { startApp } from '../recorded-app.js';

const query = new URLSearchParams(location.search);
const actions = Number(query.get('actions'));

mountInspector({ maxActions: actions });
startApp(query.get('shape'), Number(query.get('size')))(actions);
// As the app's own first render would.
snapshot(DataFlow.getStore());

/** Milliseconds for each of many jumps, far and near. Over 30,000 actions, every item changes. */
window.timeRebuilds = async () => {
  const recorder = startRecording();
  const ids = recorder.entries().map(({ id }) => id);
  const places = Array.from({ length: 60 }, (_, jump) => jump * (jump % 20 < 10 ? 30_000 : 61_803));
  const times = [];
  for (const place of places) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const start = performance.now();
    recorder.stateAt(ids[place % ids.length]);
    times.push(performance.now() - start);
  }
  return times;
};
