import 'dataflow-kit/redux-devtools';
import { createBugReport, mountInspector, startRecording } from 'dataflow-kit/inspector';
import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { createRoot } from 'react-dom/client';

const recorder = startRecording();
DataFlow.init(new DataStore());

const Note = defineAction('Note', () => {});
const Save = defineAction('Save', async () => {
  const answer = await fetch('/api/fail?access_token=k3J9x0aa', { method: 'POST' });
  window.answer = await answer.text();
});
const Pause = defineAction('Pause', () => new Promise((resolve) => (window.resume = resolve)));

const redux = configureStore({ reducer: () => 0 });
const load = createAsyncThunk('load', async () => (await fetch('/api/thunk')).status);
const idle = createAsyncThunk('idle', async () => {});

createRoot(document.getElementById('root')).render(
  <main>
    <button onClick={() => Save.run()}>
      <b>Save</b> all
    </button>
    <button onClick={() => setTimeout(() => Note.run())}>Later</button>
    <label>
      Diary <textarea onChange={() => Note.run()} />
    </label>
    <div contentEditable data-testid="editor" onClick={() => Note.run()} />
    <button onClick={() => Note.run()}>
      Pay <span data-dataflow-mask>$1,204</span>
    </button>
  </main>,
);

Object.assign(window, { recorder, createBugReport, mountInspector, Pause, redux, load, idle });
