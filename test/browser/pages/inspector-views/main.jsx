import { createDataFlow, DataFlow } from 'dataflow-kit';
import { DataFlowInspector, startRecording } from 'dataflow-kit/inspector';
import { useStore } from 'dataflow-kit/react';
import { useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import * as notes from './notes.js';

const query = new URLSearchParams(location.search);
const maxActions = Number(query.get('maxActions') ?? 10_000);
const recorder = startRecording({ maxActions });
DataFlow.init(new notes.Notes());

function Welcome() {
  useEffect(() => void notes.Greet.run(), []);
  return <p>Welcome</p>;
}

function App() {
  const texts = useStore((store) => store.notes);
  const addFromButton = () => notes.Add.run('clicked');
  return (
    <main>
      <h1>Notes</h1>
      <output>{texts.slice(-10).join(' ')}</output>
      <button onClick={addFromButton}>Add a note</button>
      {texts.at(-1) === 'welcome' && <Welcome />}
    </main>
  );
}

createRoot(document.getElementById('root')).render(
  query.has('bare') ? (
    <App />
  ) : (
    <DataFlowInspector defaultOpen maxActions={maxActions}>
      <App />
    </DataFlowInspector>
  ),
);

function addStore(name) {
  createDataFlow(new notes.Notes(), { name }).run(new notes.Tick());
}

window.app = { ...notes, recorder, addStore, store: () => DataFlow.getStore() };
