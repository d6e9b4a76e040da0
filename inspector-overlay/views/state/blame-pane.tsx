import { useCallback, useEffect, useRef, useState, type KeyboardEvent } from 'react';
import type { Path } from '../../../recorder/values/path.js';
import { useConnection } from '../context/inspector-context.js';
import { IconButton } from '../controls/button.js';
import { Notice } from '../controls/notice.js';
import { conceal } from '../context/conceal.js';
import { ListEnd } from '../values/list-end.js';
import { previewPath } from '../../../recorder/values/preview.js';
import { useSlicedList } from '../values/use-sliced-list.js';
import { BlameRow } from './blame-row.js';
import { followPath } from './follow-path.js';
import type { ShownState } from './use-shown-state.js';

const PAGE_SIZE = 20;

interface BlamePaneProps {
  store: string;
  /** In the state that was shown when the pane opened. */
  path: Path;
  shown: ShownState;
  onClose: () => void;
}

/** The runs that changed one value, newest first. It stays with an item that moves. */
export function BlamePane({ store, path: askedPath, shown, onClose }: BlamePaneProps) {
  const { history } = useConnection();
  // `found` is the last shown state that held the item.
  const [subject, setSubject] = useState({ path: askedPath, found: shown, checked: shown });
  if (subject.checked !== shown) {
    const identityOf = (value: object) => history.identityOf(value);
    const path = followPath(subject.path, subject.found.state, shown.state, identityOf);
    setSubject(path ? { path, found: shown, checked: shown } : { ...subject, checked: shown });
  }

  const { path, found } = subject;
  const list = useSlicedList(
    useCallback(
      function* () {
        for (const step of history.blameInSlices(store, path, found.moment))
          yield step && conceal({ ...step });
      },
      [history, store, path, found],
    ),
    PAGE_SIZE,
  );

  const pane = useRef<HTMLElement>(null);
  useEffect(() => pane.current?.focus({ preventScroll: true }), []);

  function closeOnEscape(event: KeyboardEvent) {
    if (event.key === 'Escape') onClose();
  }

  const pathText = previewPath(path);
  return (
    <section
      ref={pane}
      className="fill blame"
      aria-label="Who changed this?"
      tabIndex={-1}
      onKeyDown={closeOnEscape}
    >
      <div className="toolbar">
        <h2 className="truncate spacer" title={pathText}>
          Who changed <code>{pathText || 'the state'}</code>?
        </h2>
        <IconButton icon="close" label="Close this list" onClick={onClose} />
      </div>
      {found !== shown && <Notice>This item is not in the state at the viewed moment.</Notice>}
      <div className="blame-steps">
        {list.items.length > 0 && (
          <ol aria-label="Runs, newest first">
            {list.items.map((step) => (
              <BlameRow key={step.moment} step={step} askedPath={pathText} />
            ))}
          </ol>
        )}
        <ListEnd
          list={list}
          working="Looking through the history…"
          empty="Nothing in the history has changed this value."
          more="Show older changes"
        />
      </div>
    </section>
  );
}
