import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import * as development from 'dataflow-kit/inspector';
import * as production from 'dataflow-kit/inspector/production';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import * as disabled from '../../../inspector-overlay/disabled.js';
import { currentRecorder } from '../../../recorder/recording/page-slot.js';

const entries = Object.entries({ development, production, disabled });

test.each(entries)('the %s entry has the same names as the others', (_name, entry) => {
  expect(Object.keys(entry).sort()).toEqual([
    'DataFlowInspector',
    'createBugReport',
    'inspectStore',
    'mountInspector',
    'startRecording',
  ]);
});

test.each(entries)(
  'on a server the %s entry renders its children and records nothing',
  (_name, entry) => {
    const app = createElement(entry.DataFlowInspector, { defaultOpen: true }, createElement('p'));
    expect(renderToString(app)).toBe('<p></p>');
    entry.mountInspector()();
    expect(currentRecorder()).toBeUndefined();
  },
);

test('startRecording needs no DOM', () => {
  const recorder = development.startRecording();
  DataFlow.init(new (class extends DataStore {})());
  defineAction('Ping', () => {}).run();
  expect(recorder.entries().map(({ type }) => type)).toEqual(['Ping']);
  recorder.stop();
});
