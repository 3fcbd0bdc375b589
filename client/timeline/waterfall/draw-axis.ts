import { formatDuration } from '../../../trace/index.js';
import type { Surface } from './canvas.js';
import { MARGIN, type Ruler } from './ruler.js';

const PADDING = 4;

/** Labels the ticks, and flags each pause with its length. */
export function drawAxis({ pen, palette, width, height }: Surface, { ticks, pauses }: Ruler) {
  const middle = height / 2 + 0.5;
  const flags: { left: number; right: number }[] = [];
  const isFree = (left: number, right: number) =>
    right <= width && flags.every((flag) => right < flag.left || left > flag.right);

  for (const { x, length } of pauses) {
    const label = `paused ${formatDuration(length)}`;
    const flagWidth = pen.measureText(label).width + 2 * PADDING;
    const left = x + flagWidth > width ? x - flagWidth + 1 : x;
    pen.fillStyle = palette.again;
    pen.fillRect(x, 0, 1, height);
    if (!isFree(left, left + flagWidth)) continue;
    flags.push({ left, right: left + flagWidth });
    pen.globalAlpha = 0.25;
    pen.fillRect(left, 1, flagWidth, height - 2);
    pen.globalAlpha = 1;
    pen.fillStyle = palette.text;
    pen.fillText(label, left + PADDING, middle);
  }

  const labels = ticks.length > 0 ? ticks : [{ x: MARGIN - PADDING, label: 'not to scale' }];
  for (const { x, label } of labels) {
    if (!isFree(x, x + PADDING + pen.measureText(label).width)) continue;
    pen.fillStyle = palette.grid;
    if (ticks.length > 0) pen.fillRect(x, 0, 1, height);
    pen.fillStyle = palette.muted;
    pen.fillText(label, x + PADDING, middle);
  }
}
