import { useConnection } from '../context/inspector-context.js';
import { OpenedFileView } from './opened-file-view.js';
import { fileOf } from './opened-files.js';
import { ReportForm } from './report-form.js';
import { ReportPreview } from './report-preview.js';
import { useReportState } from './report-store.js';

export function ReportTab() {
  const file = fileOf(useConnection());
  const made = useReportState((state) => state.made);
  if (file) return <OpenedFileView file={file} />;
  return made ? <ReportPreview made={made} /> : <ReportForm />;
}
