import 'dataflow-kit/redux-devtools';
import { mountInspector, startRecording } from 'dataflow-kit/inspector';

window.recorder = startRecording();
mountInspector({ defaultOpen: true });
