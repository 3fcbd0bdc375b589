import { NONE, type Outcome } from '../../../trace/index.js';
import { clamp } from '../controls/clamp.js';
import { drag } from '../controls/drag.js';
import { isShort } from '../state/room.js';
import type { ShownRun } from '../state/selection.js';
import { Canvas, type Surface } from './canvas.js';
import { colourOf } from './draw-bars.js';
import { zoom } from './layout.js';
import { MARGIN } from './ruler.js';
import type { Scale } from './scale.js';
import { framing, panned, WHOLE } from './zoom.js';

const HEIGHTS = { usual: 24, short: 8 };
const THICKEST_LANE = 4;
/** Where spans share a pixel the later of these wins, so that one failure in a million shows. */
const RANKED: readonly Outcome[] = ['skipped', 'ok', 'incomplete', 'again', 'failed', 'threw'];

function drawMinimap(
  { pen, palette, width, height }: Surface,
  { trace, root }: ShownRun,
  scale: Scale,
) {
  const size = trace.runSize(root);
  const lanes = Math.min(size, height);
  const laneHeight = Math.min(THICKEST_LANE, Math.floor(height / lanes));
  const cells = new Uint8Array(lanes * width);
  const columnOf = (fraction: number) => clamp(Math.floor(fraction * width), 0, width - 1);

  for (let span = root, row = 0; span !== NONE; span = trace.next(span, root), row++) {
    if (trace.kind(span) === 'phase') continue;
    const rank = trace.isFinished(span) ? RANKED.indexOf(trace.outcome(span)) : 1;
    const lane = Math.floor((row * lanes) / size) * width;
    const last = lane + columnOf(scale.right(span));
    for (let cell = lane + columnOf(scale.left(span)); cell <= last; cell++) {
      if (cells[cell] < rank) cells[cell] = rank;
    }
  }

  const top = (height - lanes * laneHeight) >> 1;
  for (let lane = 0; lane < lanes; lane++) {
    for (let from = 0, to = 0; from < width; from = to) {
      const rank = cells[lane * width + from];
      while (to < width && cells[lane * width + to] === rank) to++;
      if (rank === 0) continue;
      pen.fillStyle = colourOf(RANKED[rank], palette);
      pen.fillRect(from, top + lane * laneHeight, Math.max(2, to - from), laneHeight);
    }
  }
}

/** A drag inside the zoomed part moves it; any other picks a new part. */
function onPointerDown(press: PointerEvent) {
  const box = (press.currentTarget as HTMLElement).getBoundingClientRect();
  const fractionAt = ({ clientX }: PointerEvent) => clamp((clientX - box.x) / box.width, 0, 1);
  const start = fractionAt(press);
  const before = zoom.value;
  const shown = before.to - before.from;
  const isInside = shown < 1 && start >= before.from && start <= before.to;
  if (shown < 1 && !isInside) zoom.value = framing(start - shown / 2, start + shown / 2);
  drag(press, (move) => {
    const now = fractionAt(move);
    if (isInside) zoom.value = panned(before, (now - start) / shown);
    else if (now !== start) zoom.value = framing(start, now);
  });
}

/** The whole run in small, with the zoomed part framed. The keyboard has the zoom keys instead. */
export function Minimap({ run, scale, width }: { run: ShownRun; scale: Scale; width: number }) {
  const { from, to } = zoom.value;
  const inner = Math.max(0, Math.floor(width - 2 * MARGIN));
  return (
    <div
      class="minimap"
      title="Drag to zoom; double-click to see the whole run"
      style={{ width: `${inner}px` }}
      onPointerDown={onPointerDown}
      onDblClick={() => (zoom.value = WHOLE)}
    >
      <Canvas
        width={inner}
        height={HEIGHTS[isShort.value ? 'short' : 'usual']}
        redrawOn={[scale]}
        draw={(surface) => drawMinimap(surface, run, scale)}
      />
      {to - from < 1 && (
        <div class="frame" style={{ left: `${from * 100}%`, width: `${(to - from) * 100}%` }} />
      )}
    </div>
  );
}
