import 'dataflow-kit/redux-devtools';
import { createBugReport, mountInspector, startRecording } from 'dataflow-kit/inspector';

window.recorder = startRecording();
window.createBugReport = createBugReport;
mountInspector({ defaultOpen: true });
