import { useEffect, useRef, type KeyboardEvent, type PointerEvent, type RefObject } from 'react';
import { panWindow, zoomWindow, type TimeWindow } from './time-window.js';

const DRAG_THRESHOLD_PX = 4;
const WHEEL_PIXELS_PER_DOUBLING = 150;

export interface Zoom {
  readonly shown: TimeWindow;
  /** Undefined fits the rows in view again. */
  readonly show: (shown: TimeWindow | undefined) => void;
  readonly zoomBy: (factor: number) => void;
}

/** Dragging, the wheel and keys on `area`. `axis` gives the place and width of the time scale. */
export function usePanAndZoom(
  area: RefObject<HTMLElement | null>,
  axis: RefObject<HTMLElement | null>,
  { shown, show, zoomBy }: Zoom,
) {
  // React's wheel listener is passive, and so could not keep the browser from zooming the page.
  useEffect(() => {
    const element = area.current;
    function handleWheel(event: WheelEvent) {
      const box = axis.current?.getBoundingClientRect();
      if (!box?.width) return;
      const { deltaX, deltaY } = event;
      if (event.ctrlKey || event.metaKey) {
        const anchor = Math.max(0, (event.clientX - box.left) / box.width);
        show(zoomWindow(shown, 2 ** (-deltaY / WHEEL_PIXELS_PER_DOUBLING), anchor));
      } else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
        show(panWindow(shown, (deltaX || deltaY) / box.width));
      } else {
        return;
      }
      event.preventDefault();
    }
    element?.addEventListener('wheel', handleWheel, { passive: false });
    return () => element?.removeEventListener('wheel', handleWheel);
  }, [area, axis, shown, show]);

  const drag = useRef<{ x: number; start: TimeWindow; width: number }>(undefined);
  return {
    onPointerDown: (event: PointerEvent) => {
      const box = axis.current?.getBoundingClientRect();
      const onTrack = box && event.clientX >= box.left && event.clientX < box.right;
      drag.current = onTrack ? { x: event.clientX, start: shown, width: box.width } : undefined;
    },
    onPointerMove: (event: PointerEvent) => {
      if (event.buttons !== 1) drag.current = undefined;
      if (!drag.current) return;
      const moved = drag.current.x - event.clientX;
      const captured = event.currentTarget.hasPointerCapture(event.pointerId);
      if (!captured && Math.abs(moved) < DRAG_THRESHOLD_PX) return;
      // Capturing also keeps the click that ends a drag from selecting a row.
      event.currentTarget.setPointerCapture(event.pointerId);
      show(panWindow(drag.current.start, moved / drag.current.width));
    },
    onKeyDown: (event: KeyboardEvent) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.key === '+' || event.key === '=') zoomBy(2);
      else if (event.key === '-') zoomBy(0.5);
      else if (event.key === '0') show(undefined);
      else if (event.shiftKey && event.key === 'ArrowLeft') show(panWindow(shown, -0.2));
      else if (event.shiftKey && event.key === 'ArrowRight') show(panWindow(shown, 0.2));
      else return;
      event.preventDefault();
    },
  };
}
