const CLICK_SLACK = 3;

/** Follows a press of the main button until its release. A drag is not also a click. */
export function drag(press: PointerEvent, onMove: (move: PointerEvent) => void) {
  if (press.button !== 0) return;
  const element = press.currentTarget as HTMLElement;
  const listeners = new AbortController();
  const { signal } = listeners;
  let moved = false;

  const follow = (move: PointerEvent) => {
    if (move.buttons === 0) return listeners.abort();
    moved ||= Math.hypot(move.clientX - press.clientX, move.clientY - press.clientY) > CLICK_SLACK;
    if (!moved) return;
    // Capturing also sends the closing click to this element, and not to the row under it.
    element.setPointerCapture(move.pointerId);
    onMove(move);
  };
  addEventListener('pointermove', follow, { signal });
  addEventListener('pointerup', () => listeners.abort(), { signal });
  addEventListener('pointercancel', () => listeners.abort(), { signal });
}
