import { useState } from 'react';
import type { HistoryReader } from '../../../recorder/history/history-reader.js';
import { runAtOnce } from '../../../recorder/work.js';
import type { BugReport } from '../../../report/format/report.js';
import { jsonFileOf } from '../../../report/output/json-file.js';
import { reportMarkdown } from '../../../report/output/report-markdown.js';
import { fileNameOf } from '../../../report/output/summary.js';
import { useUi } from '../context/inspector-context.js';
import { Button } from '../controls/button.js';
import { CopyButton } from '../values/copy-button.js';

/** Long enough for a "Save as" dialog, behind which some browsers have not yet read the file. */
const DOWNLOAD_LIFETIME_MS = 5 * 60_000;

/** The link stays out of the document, so the app's click handlers never see it. */
function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
}

interface ExportButtonsProps {
  report: BugReport;
  history: HistoryReader;
  /** The JSON file of a report that was just made. */
  json?: Blob;
}

export function ExportButtons({ report, history, json }: ExportButtonsProps) {
  const showError = useUi((ui) => ui.showError);
  const [saving, setSaving] = useState(false);
  const name = fileNameOf(report);

  async function saveHtml() {
    if (saving) return;
    setSaving(true);
    try {
      const { reportHtml } = await import('../../../report/output/report-html.js');
      download(`${name}.html`, new Blob([reportHtml(report)], { type: 'text/html' }));
    } catch (error) {
      showError(error);
    } finally {
      setSaving(false);
    }
  }

  return (
    <>
      <Button
        tone={json ? 'primary' : 'plain'}
        icon={saving ? 'spinner' : 'download'}
        title="One page with the inspector inside, which opens in any browser"
        onClick={() => void saveHtml()}
      >
        Save HTML
      </Button>
      <Button
        icon="download"
        title="The data alone, for the inspector and the command line"
        onClick={() => download(`${name}.dataflow.json`, json ?? runAtOnce(jsonFileOf(report)))}
      >
        Save JSON
      </Button>
      <CopyButton
        labelled
        icon="copy"
        label="Copy as Markdown"
        getText={() => reportMarkdown(report, history)}
      />
    </>
  );
}
