const CONTINUOUS_EVENT = /move$|^(drag|dragover|scroll|wheel|resize|input|selectionchange)$/;

/**
 * Whether the user is dragging, scrolling or the like, which rightly writes once for each frame.
 * It adds no listener, since the recorder also runs on sites that are only visited.
 */
export function isUserMoving(): boolean {
  const { event, document } = globalThis as Partial<Pick<Window, 'event' | 'document'>>;
  if (event && CONTINUOUS_EVENT.test(event.type)) return true;
  if (event?.type === 'keydown') return (event as KeyboardEvent).repeat;
  // Drag libraries write from an animation frame or an effect, while a button or a finger is down.
  return document?.documentElement?.matches(':active') === true;
}
