import { mountInspector, startRecording } from 'dataflow-kit/inspector';
import './app.js';

mountInspector({ defaultOpen: true });
window.startRecording = startRecording;
