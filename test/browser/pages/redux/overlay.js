import 'dataflow-kit/redux-devtools';
import { mountInspector, startRecording } from 'dataflow-kit/inspector';
import './app.jsx';

window.recorder = startRecording();
mountInspector({ defaultOpen: true });
