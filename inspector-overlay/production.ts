'use client';

import { recordFromImport } from './overlay/page-recording.js';

export {
  createBugReport,
  DataFlowInspector,
  inspectStore,
  mountInspector,
  startRecording,
} from './overlay/api.js';
export type { DataFlowInspectorProps } from './overlay/data-flow-inspector.js';
export type { InspectorOptions } from './overlay/inspector-options.js';
export type { Recorder } from './recording/page-recorder.js';
export type { RecorderOptions } from './recording/recorder-options.js';
export type { BugReportOptions } from './report/create-bug-report.js';
export type { BugReport } from './report/format/report.js';

recordFromImport();
