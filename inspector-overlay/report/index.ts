export type { RecordedEntry } from '../recording/history/entry.js';
export type { RecordedInsight } from '../recording/history/status.js';
export type { RecordingReads } from '../recording/page-recorder.js';
export type { Path } from '../recording/values/path.js';
export type { BugReport } from './format/report.js';
export { openReport } from './open-report.js';
