import type { RecordedRender } from '../../../recorder/history/entry.js';
import { formatNumber } from '../../../recorder/values/format-count.js';
import { previewPath } from '../../../recorder/values/preview.js';
import { Section } from './section.js';

function readsText({ paths }: RecordedRender): string {
  return paths.map((path) => previewPath(path) || 'the whole state').join(', ');
}

/** The components that a run's writes made render. */
export function RunRenders({ renders }: { renders: readonly RecordedRender[] }) {
  return (
    <Section title="Renders">
      <ul className="details-list renders">
        {renders.map((render) => (
          <li key={render.component}>
            <strong className="truncate" title={render.component}>
              {render.component}
            </strong>
            {render.count > 1 && <span className="tag">× {formatNumber(render.count)}</span>}
            <span className="muted render-reads">
              {render.paths.length > 0 ? (
                <>
                  reads <code>{readsText(render)}</code>
                </>
              ) : (
                'with its parent'
              )}
            </span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
