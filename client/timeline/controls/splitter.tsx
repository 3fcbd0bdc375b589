import type { Signal } from '@preact/signals';
import { clamp } from './clamp.js';
import { drag } from './drag.js';

const SMALLEST = 8;
const LARGEST = 80;
const KEY_STEP = 4;

interface SplitterProps {
  label: string;
  /** The percentage of the splitter's parent that the pane takes. */
  share: Signal<number>;
  /** Where the pane lies, seen from the splitter. */
  pane: 'above' | 'below' | 'left' | 'right';
}

/** The edge of a pane, moved by pointer or arrow keys. */
export function Splitter({ label, share, pane }: SplitterProps) {
  const upright = pane === 'left' || pane === 'right';
  const growth = pane === 'left' || pane === 'above' ? 1 : -1;
  const resize = (percent: number) => (share.value = clamp(percent, SMALLEST, LARGEST));

  function onPointerDown(press: PointerEvent) {
    const box = (press.currentTarget as HTMLElement).parentElement!.getBoundingClientRect();
    drag(press, ({ clientX, clientY }) => {
      const along = upright ? (clientX - box.x) / box.width : (clientY - box.y) / box.height;
      resize(100 * (growth > 0 ? along : 1 - along));
    });
  }

  function onKeyDown(event: KeyboardEvent) {
    const keys = upright ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    if (!keys.includes(event.key)) return;
    event.preventDefault();
    resize(share.value + growth * (event.key === keys[0] ? -KEY_STEP : KEY_STEP));
  }

  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={upright ? 'vertical' : 'horizontal'}
      aria-valuenow={Math.round(share.value)}
      aria-valuemin={SMALLEST}
      aria-valuemax={LARGEST}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
    />
  );
}
