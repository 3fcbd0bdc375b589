import {
  formatCount,
  formatDuration,
  isChain,
  NONE,
  pausedTime,
  processLabel,
  totalTime,
  type Trace,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { clipped, padEnd, printable, widthOf } from '../terminal/text.js';
import { Scale } from './bar.js';
import { explanationLines } from './explanation.js';
import { OUTCOME_STYLES, screenWidth } from './style.js';

const INDENT = 2;
const MARK_WIDTH = 2;
const KIND_WIDTH = 10;
const TIME_WIDTH = 8;
/** For the kind, the time, the gaps, and a short note. */
const OTHER_COLUMNS = KIND_WIDTH + TIME_WIDTH + 5 + 24;
const BAR_WIDTHS = { least: 8, most: 40 };
const LEAST_TREE_WIDTH = 30;
/** Indentation stops where it would leave a name less than this. */
const LEAST_NAME_WIDTH = 12;

/** Each run as a tree with a bar for each span, and a sentence on each chain that did not end well. */
export function* waterfallLines(
  trace: Trace,
  roots: readonly number[],
  mostRows = Infinity,
): Generator<string> {
  const rows = new Rows(trace, roots);
  const isOneProcess = trace.processes.filter(({ spanCount }) => spanCount > 0).length === 1;
  let lastProcess;
  for (const root of roots) {
    const process = trace.process(root);
    if (!isOneProcess && process !== lastProcess) {
      yield colours.underline(printable(processLabel(process)));
    }
    lastProcess = process;
    let shown = 0;
    for (const row of rows.of(root))
      if (shown++ < mostRows) yield row;
      else break;
    if (shown > mostRows)
      yield colours.dim(`… ${formatCount(trace.runSize(root) - mostRows)} more`);
    yield* explanationLines(trace, root);
    yield '';
  }
}

class Rows {
  private readonly treeWidth: number;
  private readonly barWidth: number;
  private readonly deepestIndent: number;

  constructor(
    private readonly trace: Trace,
    roots: readonly number[],
  ) {
    const room = screenWidth() - OTHER_COLUMNS;
    const mostWidth = Math.max(LEAST_TREE_WIDTH, room - BAR_WIDTHS.least * 2);
    this.treeWidth = Math.min(widestRow(trace, roots), mostWidth);
    this.barWidth = Math.max(BAR_WIDTHS.least, Math.min(BAR_WIDTHS.most, room - this.treeWidth));
    this.deepestIndent = Math.floor((mostWidth - MARK_WIDTH - LEAST_NAME_WIDTH) / INDENT);
  }

  *of(root: number): Generator<string> {
    const { trace, deepestIndent } = this;
    const scale = new Scale(trace.start(root), trace.runLatest(root), this.barWidth);
    /** By depth: the lines that pass the rows of that depth on their way down. */
    const guides = ['', ''];
    for (let span = root; span !== NONE; span = trace.next(span, root)) {
      const depth = trace.depth(span);
      const isLast = trace.nextSibling(span) === NONE;
      let guide = '';
      if (depth > deepestIndent)
        guide = `${formatCount(depth)} deep › `.padStart(deepestIndent * INDENT);
      else if (depth > 0) {
        guide = guides[depth] + (isLast ? '└ ' : '├ ');
        guides[depth + 1] = guides[depth] + (isLast ? '  ' : '│ ');
      }
      yield this.row(span, guide, scale);
    }
  }

  private row(span: number, guide: string, scale: Scale): string {
    const { trace } = this;
    const kind = trace.kind(span);
    const outcome = trace.outcome(span);
    const { mark, paint } = OUTCOME_STYLES[outcome];
    const nameWidth = this.treeWidth - guide.length - MARK_WIDTH;
    const name = padEnd(clipped(printable(trace.name(span)), nameWidth), nameWidth);
    const isQuiet = kind === 'phase' || outcome === 'skipped';
    const paintName = isQuiet ? colours.dim : isChain(kind) ? colours.bold : String;
    const time = outcome === 'skipped' ? '' : formatDuration(totalTime(trace, span));
    const note = noteOn(trace, span);
    return [
      `${colours.dim(guide)}${paint(mark)} ${paintName(name)} `,
      colours.dim(kind.padEnd(KIND_WIDTH)),
      `${time.padStart(TIME_WIDTH)} `,
      this.bar(span, scale),
      note && (outcome === 'ok' ? colours.dim(note) : paint(note)),
    ]
      .join(' ')
      .trimEnd();
  }

  private bar(span: number, scale: Scale): string {
    const { trace } = this;
    const outcome = trace.outcome(span);
    if (outcome === 'skipped') return ' '.repeat(scale.width);
    const { at, text } = scale.bar(trace.start(span), trace.end(span));
    const delay = Math.max(0, at - scale.cell(trace.start(span) - trace.delay(span)));
    const calm = trace.kind(span) === 'phase' ? colours.dim : colours.cyan;
    const paint = outcome === 'ok' ? calm : OUTCOME_STYLES[outcome].paint;
    const waiting = delay > 0 ? colours.yellow('┄'.repeat(delay)) : '';
    return (
      ' '.repeat(at - delay) + waiting + paint(text) + ' '.repeat(scale.width - at - text.length)
    );
  }
}

function widestRow(trace: Trace, roots: readonly number[]): number {
  const widths = new Map<string, number>();
  let widest = 0;
  for (const root of roots) {
    for (let span = root; span !== NONE; span = trace.next(span, root)) {
      const name = trace.name(span);
      if (!widths.has(name)) widths.set(name, widthOf(printable(name)));
      widest = Math.max(widest, trace.depth(span) * INDENT + MARK_WIDTH + widths.get(name)!);
    }
  }
  return widest;
}

/** A phase only repeats its steps' status, so it is left to them. */
function noteOn(trace: Trace, span: number): string {
  const outcome = trace.outcome(span);
  const isPhase = trace.kind(span) === 'phase';
  const detail = isPhase ? undefined : (trace.error(span)?.name ?? trace.status(span));
  const delay = trace.delay(span) > 0 ? ` after ${formatDuration(trace.delay(span))}` : '';
  const paused = pausedTime(trace, span);
  const notes = [
    (outcome !== 'ok' || detail) && (detail ? `${outcome}: ${detail}` : outcome),
    trace.attempt(span) > 1 && `attempt ${trace.attempt(span)}${delay}`,
    paused > 0 && `paused ${formatDuration(paused)}`,
    trace.isOrphan(span) && 'parent missing',
  ];
  return printable(notes.filter(Boolean).join(', '));
}
