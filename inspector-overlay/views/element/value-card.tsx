import { useCallback, useState } from 'react';
import { previewPath } from '../../../recorder/values/preview.js';
import { conceal } from '../context/conceal.js';
import { useConnection } from '../context/inspector-context.js';
import { useHistoryStatus } from '../context/use-history.js';
import { LinkButton } from '../controls/button.js';
import { BlameRow } from '../state/blame-row.js';
import { ListEnd } from '../values/list-end.js';
import { useSlicedList } from '../values/use-sliced-list.js';
import { ValuePreview } from '../values/value-preview.js';
import type { TracedValue } from './trace-values.js';

const PAGE_SIZE = 3;

function AllChanges({ value: { picked, path, moment } }: { value: TracedValue }) {
  const { history } = useConnection();
  const list = useSlicedList(
    useCallback(
      function* () {
        for (const step of history.blameInSlices(picked.store, path, moment))
          yield step && conceal({ ...step });
      },
      [history, picked, path, moment],
    ),
    PAGE_SIZE,
  );
  return (
    <>
      <ol aria-label="Runs, newest first">
        {list.items.map((step) => (
          <BlameRow key={step.moment} step={step} askedPath={previewPath(path)} />
        ))}
      </ol>
      <ListEnd
        list={list}
        working="Looking through the history…"
        empty=""
        more="Show older changes"
      />
    </>
  );
}

/** One value behind an element, with the runs that changed it. */
export function ValueCard({ value }: { value: TracedValue }) {
  const { picked, preview, lastChange, hasLeft } = value;
  const { stores, trimmed } = useHistoryStatus();
  const [showsAll, setShowsAll] = useState(picked.matchesText);
  const path = previewPath(value.path);
  const name = path || 'The whole state';
  return (
    <li className="value-card" aria-label={name}>
      <div className="value-card-heading">
        <code className="value-card-path">{name}</code>
        <span className="value-card-value truncate">
          {preview ? <ValuePreview preview={preview} /> : <span className="muted">not set</span>}
        </span>
        {hasLeft && <span className="tag">no longer in the state</span>}
        {picked.prop && <span className="tag">prop {picked.prop}</span>}
        {stores.length > 1 && <span className="tag truncate">{picked.store}</span>}
        {lastChange && !showsAll && (
          <LinkButton onClick={() => setShowsAll(true)}>All changes</LinkButton>
        )}
      </div>
      {!lastChange && (
        <p className="value-card-note" data-stale={picked.matchesText}>
          Nothing {trimmed > 0 ? 'that is still in the history ' : ''}has changed this value.
        </p>
      )}
      {lastChange && showsAll && <AllChanges value={value} />}
      {lastChange && !showsAll && (
        <ol aria-label="Last change">
          <BlameRow step={lastChange} askedPath={path} />
        </ol>
      )}
    </li>
  );
}
