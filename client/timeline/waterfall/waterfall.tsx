import type { Signal } from '@preact/signals';
import { useRef } from 'preact/hooks';
import { IconButton } from '../controls/icon.js';
import { RowList, type VisibleRows } from '../controls/row-list.js';
import { Splitter } from '../controls/splitter.js';
import { useSize } from '../controls/use-size.js';
import { equalWidths, remembered, showCriticalPath } from '../state/preferences.js';
import { isShort, rowHeight } from '../state/room.js';
import { selectSpan, type ShownRun } from '../state/selection.js';
import { Canvas } from './canvas.js';
import { drawAxis } from './draw-axis.js';
import { drawBars } from './draw-bars.js';
import * as layout from './layout.js';
import { Minimap } from './minimap.js';
import { onKeyDown, pointerNavigation, zoomIn, zoomOut, zoomToRun } from './navigation.js';
import { rulerFor } from './ruler.js';
import { StepRow } from './step-row.js';
import { WHOLE } from './zoom.js';

const AXIS_HEIGHTS = { usual: 18, short: 14 };
/** As wide as the style sheet makes it. */
const SCROLLBAR = 10;
/** Room for the tools above the names. */
const NARROWEST_NAMES = 156;
/** A waterfall that is narrower shows only its names. */
const LEAST_WIDTH_FOR_BARS = 340;
/** Rows deeper than this move left together, so that any depth stays readable. */
const MOST_INDENT = 8;

const namesShare = remembered('namesShare', 50);

const toggle = (setting: Signal<boolean>) => (setting.value = !setting.value);

function Tools() {
  const allFolded = layout.isAllFolded.value;
  return (
    <div class="tools">
      <IconButton
        icon={allFolded ? 'expand-all' : 'collapse-all'}
        label={allFolded ? 'Expand all' : 'Collapse all'}
        onClick={() => layout.foldAll(!allFolded)}
      />
      <IconButton
        icon="symbol-ruler"
        label="Equal widths"
        hint="short steps as wide as slow ones"
        pressed={equalWidths.value}
        onClick={() => {
          toggle(equalWidths);
          layout.zoom.value = WHOLE;
        }}
      />
      <IconButton
        icon="flame"
        label="Critical path"
        hint="underline what the run waited for"
        pressed={showCriticalPath.value}
        onClick={() => toggle(showCriticalPath)}
      />
      <IconButton icon="zoom-in" label="Zoom in" hint="+, or Ctrl and wheel" onClick={zoomIn} />
      <IconButton icon="zoom-out" label="Zoom out" hint="-" onClick={zoomOut} />
      <IconButton icon="screen-full" label="Show the whole run" hint="0" onClick={zoomToRun} />
    </div>
  );
}

interface PlotProps {
  run: ShownRun;
  width: number;
}

// These two alone read the zoom, so that panning redraws canvases and leaves the rows be.

function Axis({ run, width }: PlotProps) {
  const scale = layout.scale.value!;
  const ruler = rulerFor(run, scale, layout.zoom.value, width);
  return (
    <div class="scales">
      <Minimap run={run} scale={scale} width={width} />
      <Canvas
        width={width}
        height={AXIS_HEIGHTS[isShort.value ? 'short' : 'usual']}
        draw={(surface) => drawAxis(surface, ruler)}
      />
    </div>
  );
}

function Bars({ run, width, visible }: PlotProps & { visible: VisibleRows }) {
  const scale = layout.scale.value!;
  const ruler = rulerFor(run, scale, layout.zoom.value, width);
  const scene = { ...run, scale, ruler, waitedFor: layout.waitedFor.value };
  const spans = layout.rows.value.subarray(visible.first, visible.end);
  return (
    <div class="bars">
      <Canvas
        width={width}
        height={visible.height}
        draw={(surface) => drawBars({ ...scene, ...surface }, spans, visible.top, rowHeight.value)}
      />
    </div>
  );
}

/** The steps of a run as a tree of names, with a bar beside each. */
export function Waterfall({ run }: { run: ShownRun }) {
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const hasBars = width >= LEAST_WIDTH_FOR_BARS;
  const namesWidth = hasBars
    ? Math.max(NARROWEST_NAMES, Math.round((width * namesShare.value) / 100))
    : Math.max(0, width - SCROLLBAR);
  const barsWidth = Math.max(0, width - namesWidth - SCROLLBAR);
  const rows = layout.rows.value;
  const selected = layout.selectedRow.value;

  function row(at: number, { first, end }: VisibleRows) {
    const { trace } = run;
    const shallowest = rows
      .subarray(first, end)
      .reduce((a, b) => Math.min(a, trace.depth(b)), Infinity);
    const hiddenLevels = Math.max(0, shallowest - MOST_INDENT / 2);
    const indent = trace.depth(rows[at]) - (shallowest > MOST_INDENT ? hiddenLevels : 0);
    return <StepRow run={run} span={rows[at]} selected={at === selected} indent={indent} />;
  }

  return (
    <div
      ref={frame}
      class={hasBars ? 'waterfall' : 'waterfall names-only'}
      style={{ '--names-width': `${namesWidth}px` }}
      {...pointerNavigation(namesWidth, barsWidth)}
    >
      <div class="waterfall-head">
        <Tools />
        <Axis run={run} width={barsWidth} />
      </div>
      <RowList
        role="tree"
        label="Steps"
        count={rows.length}
        selected={selected}
        revealOn={layout.revealKey.value}
        onMove={(to) => selectSpan(run.session, rows[to])}
        onKeyDown={onKeyDown}
        row={row}
        overlay={(visible) => <Bars run={run} width={barsWidth} visible={visible} />}
      />
      {hasBars && <Splitter label="Width of the names" share={namesShare} pane="left" />}
    </div>
  );
}
