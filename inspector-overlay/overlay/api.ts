// The inspector's API, switched on. Importing it starts nothing, so a bundler can drop it whole.
export { createBugReport } from '../../report/create-bug-report.js';
export { DataFlowInspector } from './data-flow-inspector.js';
export { inspectStore } from './inspect-store.js';
export { mountInspector } from './mount-inspector.js';
export { startRecording } from './page-recording.js';
