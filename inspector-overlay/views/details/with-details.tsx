import type { ReactNode } from 'react';
import { useEntry, useReading, useSelectedEntry } from '../context/use-history.js';
import { Splitter } from '../controls/splitter.js';
import { ViewBoundary } from '../controls/view-boundary.js';
import type { Setting } from '../settings/settings-storage.js';
import { Comparison } from './comparison.js';
import { RunDetails } from './run-details.js';

/** A list, and beside it the selected run or the comparison. */
export function WithDetails({ split, children }: { split: Setting<number>; children: ReactNode }) {
  const selected = useSelectedEntry();
  const compared = useEntry(useReading((reading) => reading.comparedId));
  const details = compared ? (
    <Comparison base={compared} other={selected} />
  ) : (
    selected && (
      <ViewBoundary key={selected.id} name="This run">
        <RunDetails entry={selected} />
      </ViewBoundary>
    )
  );
  return <Splitter setting={split} label="Resize the list" first={children} second={details} />;
}
