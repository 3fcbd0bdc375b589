import {
  counted,
  formatCount,
  formatDuration,
  isChain,
  isRequest,
  NONE,
  pausedTime,
  processLabel,
  runTitle,
  serviceEntered,
  verdictOf,
  type Trace,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { clipped, padEnd, printable, widthOf } from '../terminal/text.js';
import { Scale } from './bar.js';
import { explanationLines } from './explanation.js';
import { runRows, timeOf } from './run-rows.js';
import { processCount } from './runs.js';
import { OUTCOME_STYLES, terminalWidth } from './style.js';

const INDENT = 2;
const MARK_WIDTH = 2;
const KIND_WIDTH = 11;
const MS_PER_MINUTE = 60_000;
/** For ">25.7 ms" and ">12 min 30 s". */
const TIME_WIDTHS = { short: 8, long: 12 };
/** For the gaps and a short note. */
const OTHER_COLUMNS = 5 + 24;
const WIDTH_OF_A_PIPE = 120;
/** On a narrower terminal, the bars get the room of the kinds. */
const LEAST_WIDTH_FOR_KINDS = 100;
const BAR_WIDTHS = { least: 8, most: 40 };
const LEAST_TREE_WIDTH = 30;
/** Indentation stops where it would leave a name less than this. */
const LEAST_NAME_WIDTH = 12;

/** Each run as a tree with a bar for each span and a sentence on what went wrong, and then the list of them. */
export function* waterfallLines(
  trace: Trace,
  roots: readonly number[],
  mostRows = Infinity,
): Generator<string> {
  const rows = new Rows(trace, roots);
  const isOneProcess = processCount(trace) === 1;
  for (const root of roots) {
    const heading = [startOf(trace, root), !isOneProcess && processLabel(trace.process(root))];
    if (heading.some(Boolean)) yield colours.dim(printable(heading.filter(Boolean).join(' · ')));
    if (saysMoreThanItsRoot(trace, root)) yield* runRows(trace, [root]);
    let shown = 0;
    for (const row of rows.of(root)) {
      yield row;
      if (++shown === mostRows) break;
    }
    const hidden = trace.runSize(root) - shown;
    if (hidden > 0) yield colours.dim(`… ${counted(hidden, 'more row')}`);
    yield* explanationLines(trace, root);
    yield '';
  }
  // Last, since the end is what stays on the screen.
  if (roots.length > 1) yield* [...runRows(trace, roots), ''];
}

const saysMoreThanItsRoot = (trace: Trace, root: number): boolean =>
  isRequest(trace, root) ||
  runTitle(trace, root) !== trace.name(root) ||
  verdictOf(trace, root) !== trace.outcome(root);

/** In local time, as in "2026-03-01 14:05:09.120", to be found again in the program's log. */
function startOf(trace: Trace, root: number): string | undefined {
  const date = new Date(trace.origin + trace.start(root));
  const local = new Date(date.getTime() - date.getTimezoneOffset() * MS_PER_MINUTE);
  // A file that has lost its header knows no time of day.
  if (trace.process(root).origin === 0 || Number.isNaN(local.getTime())) return undefined;
  return local.toISOString().replace('T', ' ').slice(0, -1);
}

class Rows {
  private readonly hasKinds: boolean;
  private readonly treeWidth: number;
  private readonly timeWidth: number;
  private readonly barWidth: number;
  private readonly deepestIndent: number;

  constructor(
    private readonly trace: Trace,
    roots: readonly number[],
  ) {
    const isLong = roots.some((root) => trace.runLatest(root) - trace.start(root) >= MS_PER_MINUTE);
    this.timeWidth = isLong ? TIME_WIDTHS.long : TIME_WIDTHS.short;
    const width = terminalWidth() ?? WIDTH_OF_A_PIPE;
    this.hasKinds = width >= LEAST_WIDTH_FOR_KINDS;
    const room = width - OTHER_COLUMNS - this.timeWidth - (this.hasKinds ? KIND_WIDTH : 0);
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
    const note = noteOn(trace, span);
    return [
      `${colours.dim(guide)}${paint(mark)} ${paintName(name)}  `,
      this.hasKinds ? colours.dim(kind.padEnd(KIND_WIDTH)) : '',
      `${timeOf(trace, span).padStart(this.timeWidth)}  `,
      `${this.bar(span, scale)} `,
      note && (outcome === 'ok' ? colours.dim(note) : paint(note)),
    ]
      .join('')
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
  const service = serviceEntered(trace, span);
  const notes = [
    (outcome !== 'ok' || detail) && (detail ? `${outcome}: ${detail}` : outcome),
    trace.attempt(span) > 1 && `attempt ${trace.attempt(span)}${delay}`,
    paused > 0 && `paused ${formatDuration(paused)}`,
    trace.parent(span) !== NONE && trace.label(span),
    service && `in ${service}`,
    trace.isOrphan(span) && 'parent missing',
  ];
  return printable(notes.filter(Boolean).join(', '));
}
