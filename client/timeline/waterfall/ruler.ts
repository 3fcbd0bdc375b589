import { clamp } from '../controls/clamp.js';
import type { ShownRun } from '../state/selection.js';
import type { Scale } from './scale.js';
import { ticksBetween } from './ticks.js';
import type { Zoom } from './zoom.js';

/** Clear pixels on each side of the bars. */
export const MARGIN = 8;
/** Canvases lose precision far from their edges, which a deep zoom reaches. */
const OFF_SCREEN = 50;
const LEAST_PAUSE_SPACING = 4;

/** Turns a scale's fractions into pixels, and places what the axis and the bars both show. */
export function rulerFor(run: ShownRun, scale: Scale, { from, to }: Zoom, width: number) {
  const { trace, root } = run;
  const inner = width - 2 * MARGIN;
  const x = (fraction: number) =>
    clamp(MARGIN + ((fraction - from) / (to - from)) * inner, -OFF_SCREEN, width + OFF_SCREEN);

  const { extent = 0 } = scale;
  const ticks = ticksBetween(from * extent, to * extent, inner).map(({ time, label }) => ({
    x: Math.round(x(time / extent)),
    label,
  }));

  // Stepping through code makes many pauses in one spot, which show as one.
  const pauses: { x: number; length: number }[] = [];
  const runEnd = trace.isFinished(root) ? trace.runLatest(root) : Infinity;
  for (const { start, end } of trace.pauses(root)) {
    if (end <= trace.start(root) || start >= runEnd) continue;
    const at = Math.round(x(scale.at(Math.max(start, trace.start(root)))));
    const last = pauses.at(-1);
    if (last && at - last.x < LEAST_PAUSE_SPACING) last.length += end - start;
    else if (at >= 0 && at <= width) pauses.push({ x: at, length: end - start });
  }
  return { x, ticks, pauses };
}

export type Ruler = ReturnType<typeof rulerFor>;
