'use client';

import * as disabled from './disabled.js';
import * as enabled from './overlay/api.js';
import { recordFromImport } from './overlay/page-recording.js';
import type { BugReportOptions } from '../report/create-bug-report.js';
import type { BugReport } from '../report/format/report.js';

// Both entries have the same types. The values below take the place of that entry's own.
export type * from './production.js';

// The test is written out each time, so that a bundler folds it and drops the unused side.
if (process.env.NODE_ENV !== 'production') recordFromImport();

/** Shows the inspector over its children. In a production build it renders them and no more. */
export const DataFlowInspector: typeof enabled.DataFlowInspector =
  process.env.NODE_ENV === 'production' ? disabled.DataFlowInspector : enabled.DataFlowInspector;

/** Shows the inspector in a page with no React root. Returns a function that removes it. */
export const mountInspector: typeof enabled.mountInspector =
  process.env.NODE_ENV === 'production' ? disabled.mountInspector : enabled.mountInspector;

/** Records a Zustand store, with lossless time travel. */
export const inspectStore: typeof enabled.inspectStore =
  process.env.NODE_ENV === 'production' ? disabled.inspectStore : enabled.inspectStore;

/** Returns the page's recorder. In a production build that is one which stays empty. */
export const startRecording: typeof enabled.startRecording =
  process.env.NODE_ENV === 'production' ? disabled.startRecording : enabled.startRecording;

/** Resolves with the redacted report as plain JSON data; with undefined in a production build. */
export const createBugReport: (options?: BugReportOptions) => Promise<BugReport | undefined> =
  process.env.NODE_ENV === 'production' ? disabled.createBugReport : enabled.createBugReport;
