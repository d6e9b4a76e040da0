import { useStore } from 'zustand';
import { SIDES, type Side } from '../inspector-options.js';
import type { LayoutStore } from '../layout.js';

const FRAME = 'M2 3h12v10H2z';
const CHOICES: Record<Side, { label: string; divider: string }> = {
  bottom: { label: 'Bottom', divider: 'M2 9.5h12M2 11.2h12' },
  right: { label: 'Right', divider: 'M10.5 3v10M12.2 3v10' },
  left: { label: 'Left', divider: 'M5.5 3v10M3.8 3v10' },
  top: { label: 'Top', divider: 'M2 6.5h12M2 4.8h12' },
};

/** A native select under an icon: one button wide, with the platform's menu and keyboard use. */
export function SidePicker({ layout }: { layout: LayoutStore }) {
  const side = useStore(layout, (state) => state.side);
  return (
    <span className="icon-button overlay-side-picker">
      <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
        <path d={FRAME + CHOICES[side].divider} />
      </svg>
      <select
        aria-label="Dock side"
        title="Dock side"
        value={side}
        onChange={(event) => layout.getState().choose({ side: event.target.value as Side })}
      >
        {SIDES.map((choice) => (
          <option key={choice} value={choice}>
            {CHOICES[choice].label}
          </option>
        ))}
      </select>
    </span>
  );
}
