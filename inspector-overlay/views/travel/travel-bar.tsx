import { useReadOnly } from '../context/use-command.js';
import { useHistoryStatus } from '../context/use-history.js';
import { IconButton } from '../controls/button.js';
import { formatNumber } from '../../../recorder/values/format-count.js';
import type { TravelControls } from './use-travel.js';

export function TravelBar({ stops, position, playing, moveTo, togglePlay }: TravelControls) {
  const readOnly = useReadOnly();
  const { travel } = useHistoryStatus();
  const entry = stops[position]?.entry;
  const place = `${formatNumber(position + 1)} of ${formatNumber(stops.length)}`;
  const end = readOnly ? 'Latest' : travel?.to === 'states' ? 'Not live' : 'Live';
  // These stay focusable at the ends, or the keyboard would lose its place on reaching one.
  const canGoBack = position > 0;
  const canGoOn = position < stops.length;

  return (
    <div className="travel-bar">
      <IconButton
        icon="step-back"
        label="Step back"
        aria-disabled={!canGoBack}
        onClick={() => canGoBack && moveTo(position - 1)}
      />
      <IconButton
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Stop playing' : 'Play history'}
        disabled={stops.length === 0}
        onClick={togglePlay}
      />
      <IconButton
        icon="step-forward"
        label="Step forward"
        aria-disabled={!canGoOn}
        onClick={() => canGoOn && moveTo(position + 1)}
      />
      <input
        type="range"
        aria-label="Time travel"
        aria-valuetext={entry ? `After ${entry.type}, ${place}` : end}
        min={0}
        max={stops.length}
        value={position}
        disabled={stops.length === 0}
        onChange={(event) => moveTo(event.target.valueAsNumber)}
      />
      {/* Its width is that of its longest text, so that the slider holds still under the thumb. */}
      <span
        className="travel-place"
        data-live={!entry && end === 'Live'}
        style={{ width: `${formatNumber(stops.length).length * 2 + 6}ch` }}
      >
        {entry ? place : end}
      </span>
    </div>
  );
}
