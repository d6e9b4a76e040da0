import { DataFlow, snapshot } from 'dataflow-kit';
import { createBugReport, startRecording } from 'dataflow-kit/inspector/production';
import { openReport } from 'dataflow-kit/report';
import { startApp } from '../recorded-app.js';
import { checksum } from '../workload.js';
import { answer, input, time } from './measure.js';

const { size, actions } = input;
startRecording({ maxActions: actions });
startApp('list', size)(actions);
const state = snapshot(DataFlow.getStore());

let text, last;
const making = await time(
  async () => (text = JSON.stringify(await createBugReport({ screenshot: false }))),
);
const opening = await time(() => {
  const report = openReport(text);
  last = report.stateAt(report.entries().at(-1).id);
});
answer({
  making,
  opening,
  bytes: text.length,
  stateBytes: JSON.stringify(state).length,
  checksums: [checksum(state.todos), checksum(last.todos)],
});
