import { useMemo, useState, type ReactNode } from 'react';
import type { HistoryReader } from '../../../recorder/history/history-reader.js';
import type { BugReport, Redaction } from '../../../report/format/report.js';
import {
  clipped,
  errorLine,
  PAGE_ERROR_LABELS,
  reasonLabel,
} from '../../../report/output/summary.js';
import {
  pathOf,
  sourcesOfPageError,
  sourcesOfRun,
  type SourceOfFailure,
} from '../../../report/output/source-lines.js';
import { SourceCode } from '../call-site/source-code.js';
import { useConnection } from '../context/inspector-context.js';
import { LinkButton } from '../controls/button.js';
import { EntryLink } from '../entries/entry-link.js';
import { formatNumber } from '../../../recorder/values/format-count.js';
import { formatClock } from '../entries/format-time.js';

const FIRST_PAGE = 10;
const LATER_PAGES = 200;

interface ReportListProps<Item> {
  title: string;
  items: readonly Item[];
  /** Without it, an empty list is left out. */
  empty?: string;
  children: (item: Item) => ReactNode;
}

export function ReportList<Item>({ title, items, empty, children }: ReportListProps<Item>) {
  const [limit, setLimit] = useState(FIRST_PAGE);
  if (items.length === 0 && !empty) return null;
  return (
    <section className="report-section" aria-label={title}>
      <h2>{title}</h2>
      {items.length === 0 ? (
        <p className="muted">{empty}</p>
      ) : (
        <ul className="report-list">
          {items.slice(0, limit).map((item, index) => (
            <li key={index}>{children(item)}</li>
          ))}
        </ul>
      )}
      {items.length > limit && (
        <LinkButton onClick={() => setLimit(limit + LATER_PAGES)}>
          {formatNumber(items.length - limit)} more
        </LinkButton>
      )}
    </section>
  );
}

function Sources({ sources }: { sources: readonly SourceOfFailure[] }) {
  return sources.map(({ label, excerpt }) => (
    <details className="report-source" key={label}>
      <summary className="muted">
        {label} <code>{pathOf(excerpt)}</code>
      </summary>
      <SourceCode excerpt={excerpt} />
    </details>
  ));
}

export function FailedActions({ report, history }: { report: BugReport; history: HistoryReader }) {
  // In a preview, the other tabs show the live history, which may have moved on.
  const isShown = useConnection().history === history;
  const failures = useMemo(
    () => history.entries.filter(({ status }) => status === 'error').reverse(),
    [history],
  );
  return (
    <ReportList title="Failed actions" items={failures}>
      {(entry) => (
        <>
          {isShown ? <EntryLink entryId={entry.id} /> : `${entry.type} #${entry.id}`}
          <span className="report-detail code">{errorLine(entry, 200)}</span>
          <Sources sources={sourcesOfRun(entry, report)} />
        </>
      )}
    </ReportList>
  );
}

export function PageErrors({ report }: { report: BugReport }) {
  return (
    <ReportList title="Page errors" items={report.pageErrors.toReversed()}>
      {(error) => (
        <>
          <details className="report-detail">
            <summary>
              <span className="tag">{PAGE_ERROR_LABELS[error.kind]}</span>{' '}
              <span className="code">{clipped(error.message, 140)}</span>
            </summary>
            <pre>
              {[formatClock(error.at), error.message, error.stack].filter(Boolean).join('\n')}
            </pre>
          </details>
          <Sources sources={sourcesOfPageError(error, report)} />
        </>
      )}
    </ReportList>
  );
}

export function reasonText(redaction: Redaction): string {
  const { count } = redaction;
  return reasonLabel(redaction) + (count > 1 ? `, ${formatNumber(count)} times` : '');
}

export function Redactions({ redactions }: { redactions: readonly Redaction[] }) {
  return (
    <ReportList title="Redactions" items={redactions} empty="Nothing was removed.">
      {(redaction) => (
        <>
          <span className="report-detail code">{redaction.where}</span>
          <span className="muted">{reasonText(redaction)}</span>
        </>
      )}
    </ReportList>
  );
}
