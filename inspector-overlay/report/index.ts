export type { RecordingReads } from '../recording/page-recorder.js';
export type { BugReport } from './format/report.js';
export { openReport } from './open-report.js';
