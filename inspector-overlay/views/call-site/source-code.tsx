import { linesOf } from '../../../report/call-sites/source-excerpt.js';
import type { SourceExcerpt } from '../../../report/format/report.js';

/** The lines around a place, as a report holds them. */
export function SourceCode({ excerpt }: { excerpt: SourceExcerpt }) {
  if (!excerpt.text) return null;
  return (
    <div
      className="source-code code"
      role="group"
      aria-label={`Source around line ${excerpt.line}`}
    >
      {linesOf(excerpt).map(({ number, code, isNamed }) => (
        <div key={number} aria-current={isNamed ? 'location' : undefined}>
          <span className="source-line-number">{number}</span>
          <span>{code}</span>
        </div>
      ))}
    </div>
  );
}
