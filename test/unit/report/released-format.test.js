import { readFileSync } from 'node:fs';
import { openReport } from 'dataflow-kit/report';
import { expect, test } from 'vitest';
import { runAtOnce } from '../../../recorder/work.ts';
import { readFile } from '../../../report/reading/read-file.ts';
import { schemaErrors } from '../../support/reports.js';

// Release 0.1.0 saved this report from the demo, and its `openReport` gave these reads. Never remake them.
const fixture = (name) =>
  readFileSync(new URL(`fixtures/version-1-demo.${name}.json`, import.meta.url), 'utf8');
const text = fixture('dataflow');

test('a report of the first release gives every entry, state and insight that it gave then', () => {
  const opened = openReport(text);
  const entries = opened.entries();
  const states = entries.map(({ id }) => opened.stateAt(id));
  const now = JSON.parse(JSON.stringify({ entries, states, insights: opened.insights() }));
  const then = JSON.parse(fixture('reads'));
  expect(now).toMatchObject(then);
  expect(now.states).toEqual(then.states);
});

test('it keeps its screenshot and every other field, and fits the JSON Schema', () => {
  const saved = JSON.parse(text);
  expect(saved.screenshot.image).toMatch(/^data:image\/webp/);
  expect(runAtOnce(readFile(text)).report).toMatchObject(saved);
  expect(schemaErrors(saved)).toEqual([]);
});
