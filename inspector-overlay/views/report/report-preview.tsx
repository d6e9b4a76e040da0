import { useEffect, useRef } from 'react';
import { counted, fileNameOf, redactedCount } from '../../../report/output/summary.js';
import { useUi } from '../context/inspector-context.js';
import { useNavigation } from '../context/use-navigation.js';
import { Button } from '../controls/button.js';
import { ExportButtons } from './export-buttons.js';
import type { MadeReport } from './make-report.js';
import { connectionOfFile } from './opened-files.js';
import { ReportOverview } from './report-overview.js';
import { useReportStore } from './report-store.js';

function formatSize(bytes: number): string {
  if (bytes < 999_500) return `${Math.max(1, Math.round(bytes / 1000))} KB`;
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

/** What will leave the machine, before it does. */
export function ReportPreview({ made }: { made: MadeReport }) {
  const { report, history, json } = made;
  const store = useReportStore();
  const openFile = useUi((ui) => ui.openFile);
  const { showTab } = useNavigation();
  const heading = useRef<HTMLHeadingElement>(null);

  // The button that had the focus has gone with the form. A focus that is elsewhere stays there.
  useEffect(() => {
    if (document.activeElement === document.body) heading.current?.focus();
  }, []);

  function lookInside() {
    openFile(connectionOfFile(`${fileNameOf(report)} (preview)`, { report, history }));
    showTab('Actions');
  }

  return (
    <section className="fill" aria-label="Report preview">
      <div className="toolbar">
        <h2 className="report-ready" tabIndex={-1} ref={heading}>
          Ready: {formatSize(json.size)}, {counted(redactedCount(report), 'value')} redacted
        </h2>
        <ExportButtons report={report} history={history} json={json} />
        <span className="spacer" />
        <Button icon="search" title="Browse the redacted actions and states" onClick={lookInside}>
          Look inside
        </Button>
        <Button onClick={() => store.setState({ made: undefined })}>New report</Button>
      </div>
      <ReportOverview report={report} history={history} />
    </section>
  );
}
