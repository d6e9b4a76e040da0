import { cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createDataFlow, DataStore, defineAction } from 'dataflow-kit';
import { startRecording } from 'dataflow-kit/inspector';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { describe } from '../../../recorder/values/describe.js';

let recorder;
let flow;

beforeEach(() => {
  recorder = startRecording();
  flow = createDataFlow(Object.assign(new DataStore(), { toast: undefined }));
});

afterEach(() => {
  cleanup();
  flow.dispose();
  recorder.stop();
});

const shownArgument = () => describe(recorder.entries().at(-1).payload[0]).placeholder;

test('a React element is stored whole, and shown as a placeholder', () => {
  const element = <p>Saved</p>;
  const Show = defineAction('Show', ({ store }, toast) => void (store.toast = toast));
  flow.run(new Show(element));

  expect(flow.getStore().toast).toBe(element);
  expect(shownArgument()).toEqual({ kind: 'host', label: 'React element' });
});

test('a React event that is given to an action is shown as a placeholder', () => {
  const Press = defineAction('Press', (_, event) => event.type);
  render(<button onClick={(event) => flow.run(new Press(event))} />);
  fireEvent.click(screen.getByRole('button'));

  expect(shownArgument()).toEqual({ kind: 'event', label: 'React event click' });
});
