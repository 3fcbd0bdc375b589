import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from './clamp.js';

/** Browsers cut elements off at 17 to 33 million pixels, and lose precision well before. */
const TALLEST = 4_000_000;

/**
 * Scrolls content of any height. Past what a browser allows, the scrollbar covers it in
 * proportion, while the wheel and `scrollTo` still move by exact pixels.
 */
export function useLongScroll(
  scroller: RefObject<HTMLElement | null>,
  contentHeight: number,
  viewHeight: number,
) {
  const [, setRenders] = useState(0);
  const render = () => setRenders((count) => count + 1);
  const position = useRef({ offset: 0, scrollTop: 0, scale: 1 }).current;
  const trackHeight = Math.min(contentHeight, TALLEST);
  const lastOffset = Math.max(0, contentHeight - viewHeight);
  const scale = contentHeight > TALLEST ? lastOffset / (TALLEST - viewHeight) : 1;
  position.offset = Math.min(position.offset, lastOffset);

  function moveScrollbar() {
    scroller.current!.scrollTop = position.offset / scale;
    position.scrollTop = scroller.current!.scrollTop;
  }

  function scrollTo(offset: number) {
    const allowed = clamp(offset, 0, lastOffset);
    if (allowed === position.offset) return;
    position.offset = allowed;
    moveScrollbar();
    render();
  }

  function onScroll() {
    const { scrollTop } = scroller.current!;
    if (scrollTop === position.scrollTop) return;
    position.scrollTop = scrollTop;
    position.offset = scrollTop * scale;
    render();
  }

  function onWheel(event: WheelEvent) {
    if (scale === 1 || event.defaultPrevented) return;
    event.preventDefault();
    scrollTo(position.offset + event.deltaY);
  }

  useLayoutEffect(() => {
    if (scale !== position.scale) moveScrollbar();
    position.scale = scale;
  });

  return { offset: position.offset, trackHeight, scrollTo, onScroll, onWheel };
}
