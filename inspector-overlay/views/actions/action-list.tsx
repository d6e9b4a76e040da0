import { useMemo } from 'react';
import { useConnection } from '../context/inspector-context.js';
import { readingOf } from '../context/reading.js';
import { useHistoryStatus } from '../context/use-history.js';
import { useNavigation } from '../context/use-navigation.js';
import { concealedEntry } from '../context/concealed-entry.js';
import { EntryList } from '../filter/entry-list.js';
import { summaryOf } from '../entries/summary.js';
import type { Rows } from '../filter/rows.js';
import { markerBefore } from '../page-events/markers.js';
import { ActionRow, type RowCommands } from './action-row.js';
import { useMute } from '../context/use-mute.js';

function useRowCommands(): RowCommands {
  const { history, send } = useConnection();
  const { select, compareWith, travelTo } = useNavigation();
  const setMuted = useMute();
  return useMemo(
    () => ({
      choose(entryId, event) {
        const { selectedId, comparedId } = readingOf(history).getState();
        if (event.button !== 0 || entryId === selectedId) return;
        const adding = event.shiftKey || event.ctrlKey || event.metaKey;
        if (adding && comparedId === undefined) compareWith(selectedId);
        select(entryId);
      },
      travelTo: (entryId) => void travelTo(entryId),
      mute: send && ((type) => setMuted(type, true)),
    }),
    [history, send, select, compareWith, travelTo, setMuted],
  );
}

export function ActionList({ rows }: { rows: Rows }) {
  const { leftOut } = useHistoryStatus();
  const { history } = useConnection();
  const commands = useRowCommands();
  return (
    <div className="fill action-list">
      <div className="column-headings action-row" aria-hidden="true">
        <span className="action-name">Action</span>
        <span className="action-remarks" />
        <span className="action-store">Store</span>
        <span className="action-start">Started</span>
        <span className="action-duration">Duration</span>
      </div>
      <EntryList
        aria-label="Actions"
        rows={rows}
        renderEntry={(node, marks) => (
          <ActionRow
            key={node.id}
            {...marks}
            entry={concealedEntry(node.entry)}
            summary={summaryOf(node)}
            leftOut={leftOut.includes(node.id)}
            marker={markerBefore(history, node.entry)}
            commands={commands}
          />
        )}
      />
    </div>
  );
}
