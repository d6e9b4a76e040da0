export type { RecordedEntry } from '../recorder/history/entry.js';
export type { RecordedInsight } from '../recorder/insights/insight-table.js';
export type { RecordingReads } from '../recorder/recording/reads.js';
export type { Path } from '../recorder/values/path.js';
export type { BugReport } from './format/report.js';
export { openReport } from './open-report.js';
