import { counted, formatDuration, runSummary, totalTime, type Trace } from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { clipped, padEnd, printable, widthOf } from '../terminal/text.js';
import { OUTCOME_STYLES, terminalWidth } from './style.js';

const GAP = '  ';
const WIDEST_TITLE = 60;
const WIDEST_CAUSE = 60;
const LEAST_WIDTH = 16;
const MARK_WIDTH = 2;

/** Of an unfinished span, it is only known how long it lasted at least. */
export function timeOf(trace: Trace, span: number): string {
  if (trace.outcome(span) === 'skipped') return '';
  const time = totalTime(trace, span);
  if (trace.isFinished(span)) return formatDuration(time);
  return time > 0 ? `>${formatDuration(time)}` : '';
}

function cellsOf(trace: Trace, root: number) {
  const { verdict, title, code = '', cause = '', note } = runSummary(trace, root);
  const retries = trace.runRetries(root);
  const notes = [note, retries > 0 && counted(retries, 'retry', 'retries')];
  return {
    verdict,
    title: printable(title),
    code: printable(code),
    cause: printable(cause),
    time: timeOf(trace, root),
    notes: printable(notes.filter(Boolean).join(', ')),
  };
}

/** A row for each run, in columns, as in "✗ POST /orders  422  checkout failed: card_declined  19 ms". */
export function* runRows(trace: Trace, roots: readonly number[]): Generator<string> {
  const rows = roots.map((root) => cellsOf(trace, root));
  const widest = (column: 'title' | 'code' | 'cause' | 'time') =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0);
  const [codeWidth, timeWidth] = [widest('code'), widest('time')];
  const room = (terminalWidth() ?? Infinity) - MARK_WIDTH - codeWidth - timeWidth - 3 * GAP.length;
  // A pipe gets each title whole. A cause that is cut is told in full under its waterfall.
  const fit = terminalWidth() === undefined ? (text: string) => text : clipped;
  const titleRoom = Math.max(LEAST_WIDTH, room - widest('cause'), Math.floor(room / 2));
  const titleWidth = Math.min(widest('title'), WIDEST_TITLE, titleRoom);
  const causeWidth = Math.min(
    widest('cause'),
    WIDEST_CAUSE,
    Math.max(LEAST_WIDTH, room - titleWidth),
  );
  const notesWidth = room - titleWidth - causeWidth - GAP.length;

  for (const { verdict, title, code, cause, time, notes } of rows) {
    const { mark, paint } = OUTCOME_STYLES[verdict];
    const cells = [
      `${paint(mark)} ${padEnd(fit(title, titleWidth), titleWidth)}`,
      codeWidth > 0 && paint(padEnd(code, codeWidth)),
      causeWidth > 0 && paint(padEnd(clipped(cause, causeWidth), causeWidth)),
      time.padStart(timeWidth),
      notes && notesWidth > 1 && colours.dim(fit(notes, notesWidth)),
    ];
    yield cells.filter(Boolean).join(GAP).trimEnd();
  }
}
