import { useMemo, useState } from 'react';
import type { Entry, Moment } from '../../../recorder/history/entry.js';
import type { ScreenRecording } from '../../../report/format/screen.js';
import { screenAt } from '../../../report/screen/screen-at.js';
import { useHistory, useSelectedEntry } from '../context/use-history.js';
import { usePastMoment, useViewedEntry } from '../context/use-viewed.js';
import { EmptyState } from '../controls/empty-state.js';
import { triggerText } from '../page-events/event-text.js';
import { ScreenFrame } from './screen-frame.js';

/** The place of the slider or of the selected run, whichever has moved last. No moment is the end. */
function useFollowed(): { moment: Moment | undefined; run: Entry | undefined } {
  const [past, viewed, selected] = [usePastMoment(), useViewedEntry(), useSelectedEntry()];
  const [seen, setSeen] = useState({ past, id: selected?.id, bySelection: past === undefined });
  if (seen.past !== past || seen.id !== selected?.id)
    setSeen({ past, id: selected?.id, bySelection: seen.past === past });
  return seen.bySelection && selected
    ? { moment: selected.end, run: selected }
    : { moment: past, run: viewed };
}

function captionOf(moment: Moment | undefined, run: Entry | undefined): string {
  if (moment === undefined) return 'At the end';
  if (!run) return 'Before the next action';
  return `${moment === run.end ? 'After' : 'During'} #${run.id} ${run.type}`;
}

export function ScreenPane({ screen }: { screen: ScreenRecording }) {
  const history = useHistory();
  const { moment, run } = useFollowed();
  const place = useMemo(
    () => screenAt(screen, history, moment, run),
    [screen, history, moment, run],
  );
  return (
    <section className="fill" aria-label="Screen">
      <div className="toolbar screen-caption">
        <strong className="truncate">{captionOf(moment, run)}</strong>
        {place?.click && run?.trigger && (
          <span className="truncate muted">{triggerText(run.trigger)}</span>
        )}
      </div>
      {place ? (
        <ScreenFrame screen={screen} place={place} />
      ) : (
        <EmptyState icon="record" title="Not recorded">
          <p>The screen was not being recorded at this moment. Move the slider to another one.</p>
        </EmptyState>
      )}
    </section>
  );
}
