// The keys, wheel and drags of the waterfall.
import { failedFirst, NONE } from '../../../trace/index.js';
import { clamp } from '../controls/clamp.js';
import { drag } from '../controls/drag.js';
import { needDetails, toggleDetails } from '../details/folding.js';
import { openSource, toggleBreakpoint } from '../state/editor.js';
import { explanation, selectSpan, shownRun } from '../state/selection.js';
import { isFolded, rows, scale, selectedRow, toggleFolds, zoom } from './layout.js';
import { MARGIN } from './ruler.js';
import { framing, magnified, panned, WHOLE } from './zoom.js';

const ZOOM_STEP = 1.6;
const PAN_STEP = 0.2;
const WHEEL_PIXELS_TO_DOUBLE = 120;

const current = () => ({ ...shownRun.value!, span: rows.value[selectedRow.value] });

/** Zooms about the selected step, if that is on screen and not all of it. */
function zoomBy(factor: number) {
  const { from, to } = zoom.value;
  const { span } = current();
  const [left, right] = [scale.value!.left(span), scale.value!.right(span)].map((fraction) =>
    clamp((fraction - from) / (to - from), 0, 1),
  );
  zoom.value = magnified(zoom.value, factor, (left + right) / 2);
}

export const zoomIn = () => zoomBy(ZOOM_STEP);
export const zoomOut = () => zoomBy(1 / ZOOM_STEP);
export const zoomToRun = () => void (zoom.value = WHOLE);
const pan = (direction: number) => void (zoom.value = panned(zoom.value, direction * PAN_STEP));

function zoomToStep() {
  const { span } = current();
  const [left, right] = [scale.value!.left(span), scale.value!.right(span)];
  if (right > left) zoom.value = framing(left, right, 0.25);
}

function foldOrGoUp() {
  const { session, trace, span } = current();
  if (trace.firstChild(span) !== NONE && !isFolded.value(span)) toggleFolds([span]);
  else if (trace.parent(span) !== NONE) selectSpan(session, trace.parent(span));
}

function unfoldOrGoDown() {
  const { session, trace, span } = current();
  if (trace.firstChild(span) === NONE) return;
  if (isFolded.value(span)) toggleFolds([span]);
  else selectSpan(session, trace.firstChild(span));
}

/** The root cause comes first, and then each other step that failed of itself, going round. */
function selectNextFailure() {
  const { session, trace, root, span: start } = current();
  const isStop = (span: number) => span !== root && failedFirst(trace, span);
  const cause = explanation.value?.culprit ?? NONE;
  if (cause !== NONE && !isStop(start) && isStop(cause)) return selectSpan(session, cause);
  for (let span = start; ;) {
    span = trace.next(span, root);
    if (span === NONE) span = root;
    if (span === start) return;
    if (isStop(span)) return selectSpan(session, span);
  }
}

const KEYS: Record<string, (() => void) | undefined> = {
  arrowleft: foldOrGoUp,
  arrowright: unfoldOrGoDown,
  'shift+arrowleft': () => pan(-1),
  'shift+arrowright': () => pan(1),
  a: () => pan(-1),
  d: () => pan(1),
  w: zoomIn,
  s: zoomOut,
  '+': zoomIn,
  '=': zoomIn,
  '-': zoomOut,
  0: zoomToRun,
  z: zoomToStep,
  n: selectNextFailure,
  v: toggleDetails,
  escape: () => needDetails(false),
  b: () => toggleBreakpoint(current()),
  ' ': () => openSource(current(), false),
  enter: () => openSource(current(), true),
};

export function onKeyDown(event: KeyboardEvent) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.toLowerCase();
  const action = (event.shiftKey && KEYS[`shift+${key}`]) || KEYS[key];
  if (!action) return;
  event.preventDefault();
  action();
}

/** Pointer handlers for the rows, whose bars are `barsWidth` wide and begin at `barsLeft`. */
export function pointerNavigation(barsLeft: number, barsWidth: number) {
  const width = barsWidth - 2 * MARGIN;
  const xOf = (event: MouseEvent) =>
    event.clientX - (event.currentTarget as HTMLElement).getBoundingClientRect().x - barsLeft;

  return {
    // Captured, so that the list does not scroll as well.
    onWheelCapture(event: WheelEvent) {
      const { deltaX, deltaY } = event;
      if (event.ctrlKey || event.metaKey) {
        const anchor = clamp((xOf(event) - MARGIN) / width, 0, 1);
        zoom.value = magnified(zoom.value, 2 ** (-deltaY / WHEEL_PIXELS_TO_DOUBLE), anchor);
      } else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
        zoom.value = panned(zoom.value, (deltaX || deltaY) / width);
      } else return;
      event.preventDefault();
    },
    onPointerDown(press: PointerEvent) {
      const before = zoom.value;
      if (!(press.target as Element).closest('.row-window') || xOf(press) < 0) return;
      drag(press, (move) => (zoom.value = panned(before, (press.clientX - move.clientX) / width)));
    },
  };
}
