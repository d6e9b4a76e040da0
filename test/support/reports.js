import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { createDataFlow, DataStore, defineAction } from 'dataflow-kit';
import { createBugReport, inspectStore, startRecording } from 'dataflow-kit/inspector/production';
import { openReport } from 'dataflow-kit/report';
import { createStore } from 'zustand/vanilla';

const schemaFile = new URL('../../docs/report.schema.json', import.meta.url);
const validate = new Ajv({ strictTuples: false, allowUnionTypes: true }).compile(
  JSON.parse(readFileSync(schemaFile, 'utf8')),
);

/** What the published JSON Schema has against a report: an empty list for a valid one. */
export function schemaErrors(report) {
  return validate(report) ? [] : validate.errors;
}

const inspections = [];

/** A Zustand store that is recorded until the report has been made. */
export function immutableStore(name, initial) {
  const store = createStore(() => initial);
  inspections.push(inspectStore(store, { name }));
  return store;
}

/** Runs `change(store, ...args)` as an action of that type. */
export function act(flow, type, change, ...args) {
  const Action = defineAction(type, (action, ...values) => change(action.store, ...values));
  return flow.run(new Action(...args));
}

/**
 * Records what `play(flow, recorder)` does to an action store with the fields of `initial`, and
 * makes a report of it. Gives the report as data, as text and opened, and its last state.
 */
export async function recordReport(
  initial,
  play = async () => {},
  { description, ...options } = {},
) {
  const recorder = startRecording(options);
  const flow = createDataFlow(Object.assign(new DataStore(), initial), { name: 'app' });
  try {
    await play(flow, recorder);
    act(flow, 'Finish', () => {});
    const report = await createBugReport({ description, screenshot: false });
    const text = JSON.stringify(report);
    const opened = openReport(text);
    const state = opened.stateAt(opened.entries().at(-1).id);
    return { report, text, opened, state: { ...state } };
  } finally {
    for (const stop of inspections.splice(0)) stop();
    flow.dispose();
    recorder.stop();
  }
}
