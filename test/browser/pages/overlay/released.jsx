import { createBugReport, DataFlowInspector, startRecording } from 'dataflow-kit/inspector';
import { createRoot } from 'react-dom/client';
import { Increment } from './counter.js';

Object.assign(window, { recorder: startRecording(), createBugReport });
Increment.run();
createRoot(document.getElementById('root')).render(
  <DataFlowInspector defaultOpen>
    <h1>Released</h1>
  </DataFlowInspector>,
);
