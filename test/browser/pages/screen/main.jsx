import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { createBugReport, mountInspector, startRecording } from 'dataflow-kit/inspector';
import { useStore } from 'dataflow-kit/react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const query = new URLSearchParams(location.search);
const recorder = startRecording({
  screen: true,
  redact: ['salary'],
  ...JSON.parse(query.get('options') ?? '{}'),
});
mountInspector();
const fields = { count: 0, note: '', salary: 52_000, token: 'tok-9fK2xQ7mW4pZ' };
DataFlow.init(Object.assign(new DataStore(), fields));

const Count = defineAction('Count', ({ store }) => void (store.count += 1));
const Note = defineAction('Note', ({ store }, note) => void (store.note = note));
const Hang = defineAction('Hang', ({ store }) => {
  store.count = -1;
  return new Promise(() => {});
});

function App() {
  const { count, note, salary, token } = useStore();
  return (
    <main>
      <h1>Count {count}</h1>
      <button onClick={() => Count.run()}>More</button>
      <img src="/picture?signature=img-4Hs82KdP" alt="Logo" />
      <input aria-label="Note" value={note} onChange={({ target }) => Note.run(target.value)} />
      <input aria-label="Password" type="password" />
      <input aria-label="Scratch" placeholder={`Such as ${token}`} />
      <input type="hidden" name="state" value="hidden-5Tg73NbV" />
      <p data-api-key="attr-2Wd64RcX">
        Your token is {token}. You earn ${salary.toLocaleString('en')}.
      </p>
      <a href="/reset?code=link-8Yh15JfU">Reset</a>
      <p data-dataflow-mask>Diagnosis {count}: gout</p>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<App />);
Object.assign(window, { recorder, createBugReport, flushSync, Count, Note, Hang });
