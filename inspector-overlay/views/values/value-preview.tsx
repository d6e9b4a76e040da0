import type { Preview } from '../../../recorder/values/preview.js';

export function ValuePreview({ preview: { kind, title, summary } }: { preview: Preview }) {
  // The size of a long string goes first, where cutting the line short does not hide it.
  const size = kind === 'string' && summary !== '';
  return (
    <span className="value-preview">
      {size && <span className="tag">{summary}</span>}
      {size && ' '}
      <span className="value" data-kind={kind}>
        {title}
      </span>
      {!size && summary && <span className="muted">{title ? ` ${summary}` : summary}</span>}
    </span>
  );
}
