import {
  failedFirst,
  formatDuration,
  isChain,
  isFailure,
  NONE,
  outcomeWord,
  type CriticalPath,
  type Outcome,
} from '../../../trace/index.js';
import type { ShownRun } from '../state/selection.js';
import { detailOf } from '../wording.js';
import type { Surface } from './canvas.js';
import type { Palette } from './palette.js';
import type { Ruler } from './ruler.js';
import type { Scale } from './scale.js';

const BAR_HEIGHT = 12;
const PHASE_HEIGHT = 4;
const GHOST_WIDTH = 22;
const LEAST_WIDTH = 2;
const LABEL_GAP = 5;
const LONGEST_LABEL = 40;
const SHORTEST_LABEL = 6;
const PALE = 0.3;
/** With more children than this a bar is drawn plain, so that a frame's cost has a bound. */
const MOST_CHILDREN = 64;

export function colourOf(outcome: Outcome, palette: Palette) {
  if (outcome === 'failed' || outcome === 'threw') return palette.failed;
  if (outcome === 'again' || outcome === 'incomplete') return palette[outcome];
  return outcome === 'skipped' ? palette.muted : palette.ok;
}

export interface Scene extends Surface, ShownRun {
  scale: Scale;
  ruler: Ruler;
  waitedFor: CriticalPath | undefined;
}

/** One row's bar, in pixels. `from` also takes in the retry delay before it. */
interface Bar {
  span: number;
  from: number;
  left: number;
  right: number;
  middle: number;
}

/** Draws a bar for each span, one to a row, the first at `top`. */
export function drawBars(scene: Scene, spans: Int32Array, top: number, rowHeight: number) {
  const { pen, palette, ruler, height } = scene;
  pen.fillStyle = palette.grid;
  for (const tick of ruler.ticks) pen.fillRect(tick.x, 0, 1, height);

  spans.forEach((span, row) => {
    const bar = barOf(scene, span, Math.round(top + (row + 0.5) * rowHeight));
    if (bar.right < 0 || bar.from > scene.width) return drawPointer(scene, bar);
    if (bar.from < bar.left) drawDelay(scene, bar);
    if (scene.trace.outcome(span) === 'skipped') drawGhost(scene, bar);
    else drawBar(scene, bar);
    drawLabel(scene, bar);
  });

  for (const { x } of ruler.pauses) {
    dashed(pen, palette.again, () => pen.strokeRect(x + 0.5, -1, 0, height + 2));
  }
}

function barOf({ trace, scale, ruler, width }: Scene, span: number, middle: number): Bar {
  let left = Math.round(ruler.x(scale.left(span)));
  let right = Math.max(left + LEAST_WIDTH, Math.round(ruler.x(scale.right(span))));
  if (trace.outcome(span) === 'skipped' && scale.extent && left < width) {
    // It took no time, and is mostly at the very end, where there is no room after it.
    right = Math.min(left + GHOST_WIDTH, width - LABEL_GAP);
    left = right - GHOST_WIDTH;
  }
  const delay = trace.delay(span);
  const from = delay > 0 ? Math.round(ruler.x(scale.at(trace.start(span) - delay))) : left;
  return { span, from, left, right, middle };
}

function dashed(pen: CanvasRenderingContext2D, colour: string, stroke: () => void) {
  pen.strokeStyle = colour;
  pen.setLineDash([3, 2]);
  stroke();
  pen.setLineDash([]);
}

function thicknessOf({ trace }: Scene, span: number) {
  return trace.kind(span) === 'phase' ? PHASE_HEIGHT : BAR_HEIGHT;
}

function drawGhost(scene: Scene, { span, left, right, middle }: Bar) {
  const { pen, palette } = scene;
  const thickness = thicknessOf(scene, span);
  const top = middle - thickness / 2;
  dashed(pen, palette.muted, () =>
    pen.strokeRect(left + 0.5, top + 0.5, right - left - 1, thickness - 1),
  );
}

function drawDelay({ pen, palette }: Scene, { from, left, middle }: Bar) {
  pen.fillStyle = palette.again;
  pen.fillRect(from, middle - 4, 1, 8);
  dashed(pen, palette.again, () => pen.strokeRect(from, middle - 0.5, left - from, 0));
}

/** Says which way a bar lies that is off the screen. */
function drawPointer({ pen, palette, width }: Scene, { right, middle }: Bar) {
  pen.fillStyle = palette.muted;
  pen.fillText(right < 0 ? '‹' : '›', right < 0 ? 3 : width - 7, middle);
}

/** A span's own time is solid, and the time of its children pale. */
function drawBar(scene: Scene, bar: Bar) {
  const { pen, palette, trace, scale, ruler, waitedFor } = scene;
  const { span, left, right, middle } = bar;
  const thickness = thicknessOf(scene, span);
  const fill = (from: number, to: number) =>
    pen.fillRect(from, middle - thickness / 2, to - from, thickness);
  const isPhase = trace.kind(span) === 'phase';
  const colour = isPhase ? palette.muted : colourOf(trace.outcome(span), palette);
  const strength = waitedFor && !waitedFor.has(span) ? PALE : 1;

  pen.fillStyle = trace.isFinished(span) ? colour : fadingOut(pen, colour, bar);
  pen.globalAlpha = strength * (isPhase ? 0.55 : PALE);
  fill(left, right);
  const children = fewChildren(scene, span);
  pen.globalAlpha = strength;
  if (children && !isPhase) {
    let covered = left;
    for (const child of children) {
      const childLeft = Math.min(right, Math.round(ruler.x(scale.left(child))));
      if (childLeft > covered && !isChain(trace.kind(span))) fill(covered, childLeft);
      covered = Math.max(covered, Math.round(ruler.x(scale.right(child))));
    }
    if (covered < right && !isChain(trace.kind(span))) fill(covered, right);
  }
  if (trace.firstChild(span) !== NONE && !isPhase) {
    pen.strokeStyle = pen.fillStyle;
    pen.strokeRect(left + 0.5, middle - thickness / 2 + 0.5, right - left - 1, thickness - 1);
  }
  pen.globalAlpha = 1;
  if (children && waitedFor) drawCriticalPath(scene, bar, waitedFor);
}

function fewChildren({ trace }: Scene, span: number) {
  const children = [];
  for (let child = trace.firstChild(span); child !== NONE; child = trace.nextSibling(child)) {
    if (children.push(child) > MOST_CHILDREN) return undefined;
  }
  return children;
}

/** A bar with no end yet trails off. */
function fadingOut(pen: CanvasRenderingContext2D, colour: string, { left, right }: Bar) {
  const gradient = pen.createLinearGradient(Math.max(left, right - 40), 0, right, 0);
  gradient.addColorStop(0, colour);
  gradient.addColorStop(1, 'transparent');
  return gradient;
}

function drawCriticalPath(scene: Scene, { span, middle }: Bar, path: CriticalPath) {
  const { pen, palette, scale, ruler } = scene;
  pen.fillStyle = palette.text;
  for (const segment of path.segments(span)) {
    const [from, to] = segment.map((time) => Math.round(ruler.x(scale.at(time))));
    const least = scene.trace.firstChild(span) === NONE ? LEAST_WIDTH : 0;
    pen.fillRect(from, middle + BAR_HEIGHT / 2 + 1, Math.max(least, to - from), 2);
  }
}

/** A failure is named where it began and on its chain, and not on each step that passed it on. */
function labelOf({ trace, live }: Scene, span: number) {
  const outcome = trace.outcome(span);
  if (trace.kind(span) === 'phase' || outcome === 'skipped') return undefined;
  if (outcome === 'unfinished') return outcomeWord(outcome, live);
  const isEcho = isFailure(outcome) && !isChain(trace.kind(span)) && !failedFirst(trace, span);
  return isEcho ? undefined : detailOf(trace, span);
}

/** As much of a label as fits, unless that is too little to read. */
function fitted(pen: CanvasRenderingContext2D, label: string, room: number) {
  for (let length = Math.min(label.length, LONGEST_LABEL); length > 0; length--) {
    const text = length === label.length ? label : `${label.slice(0, length)}…`;
    if (pen.measureText(text).width + 2 * LABEL_GAP <= room) return text;
    if (length <= SHORTEST_LABEL) break;
  }
  return undefined;
}

/** Beside the bar, and never on it. What finds no room is in the row's tooltip and the details. */
function drawLabel(scene: Scene, { span, from, right, middle }: Bar) {
  const { pen, palette, trace, width } = scene;
  pen.fillStyle = palette.text;
  const drawBefore = (text: string) =>
    pen.fillText(text, from - LABEL_GAP - pen.measureText(text).width, middle + 0.5);
  const label = labelOf(scene, span);
  const after = label && fitted(pen, label, width - right);
  const before = label && after !== label && from > width - right && fitted(pen, label, from);
  if (before) return drawBefore(before);
  if (after) pen.fillText(after, right + LABEL_GAP, middle + 0.5);
  if (trace.delay(span) === 0) return;
  const wait = `wait ${formatDuration(trace.delay(span))}`;
  if (fitted(pen, wait, from) === wait) drawBefore(wait);
}
