import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import * as v from 'valibot';
import { defineSetting, type Setting } from '../settings/settings-storage.js';
import { useSetting } from '../context/use-setting.js';
import { useSize } from './use-size.js';

const SMALLEST = 15;
const LARGEST = 85;
const STACK_BELOW_PX = 620;
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -5,
  ArrowUp: -5,
  ArrowRight: 5,
  ArrowDown: 5,
  Home: -100,
  End: 100,
};

/** The first pane's share, in percent. */
export function defineSplit(name: string, initial: number): Setting<number> {
  return defineSetting(
    name,
    v.pipe(v.number(), v.minValue(SMALLEST), v.maxValue(LARGEST)),
    initial,
  );
}

const clamp = (share: number) => Math.max(SMALLEST, Math.min(LARGEST, share));

interface SplitterProps {
  setting: Setting<number>;
  label: string;
  first: ReactNode;
  /** Without it, the first pane takes all the room, and is not remounted. */
  second: ReactNode;
}

/** Two panes side by side, or stacked where it is narrow, with a divider to drag. */
export function Splitter({ setting, label, first, second }: SplitterProps) {
  const container = useRef<HTMLDivElement>(null);
  const stacked = useSize(container).width < STACK_BELOW_PX;
  const [saved, save] = useSetting(setting);
  const [dragged, setDragged] = useState<number>();
  const share = dragged ?? saved;

  function drag(event: PointerEvent) {
    const box = container.current?.getBoundingClientRect();
    if (!box || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const fraction = stacked
      ? (event.clientY - box.top) / box.height
      : (event.clientX - box.left) / box.width;
    setDragged(clamp(fraction * 100));
  }

  function drop() {
    save(share);
    setDragged(undefined);
  }

  function nudge(event: KeyboardEvent) {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    save(clamp(share + step));
  }

  return (
    <div ref={container} className="splitter" data-stacked={stacked}>
      <div className="splitter-pane" style={{ flexGrow: share }}>
        {first}
      </div>
      {second && (
        <>
          <div
            className="splitter-handle"
            role="separator"
            tabIndex={0}
            aria-label={label}
            aria-orientation={stacked ? 'horizontal' : 'vertical'}
            aria-valuemin={SMALLEST}
            aria-valuemax={LARGEST}
            aria-valuenow={Math.round(share)}
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onPointerMove={drag}
            onLostPointerCapture={drop}
            onKeyDown={nudge}
          />
          <div className="splitter-pane" style={{ flexGrow: 100 - share }}>
            {second}
          </div>
        </>
      )}
    </div>
  );
}
