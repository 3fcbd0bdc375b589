import {
  counted,
  formatCount,
  formatDuration,
  locationFigures,
  outcomeWord,
  totalTime,
  type Outcome,
  type Trace,
} from '../../../trace/index.js';

const LONGEST_STATUS = 40;

const MARKS: Record<Outcome, string> = {
  ok: '✓',
  failed: '✗',
  threw: '✗',
  again: '↻',
  incomplete: '◐',
  skipped: '⊘',
  unfinished: '…',
};

/** What a trace says of one chain or step, at the line where it stood. */
export type LineNote = { line: number; column: number; name: string; text: string } & (
  { of: 'chain' } | { of: 'step'; outcome: Outcome }
);

/** The notes on one file, as the trace spells its path. */
export interface FileNotes {
  file: string;
  cwd: string | undefined;
  /** When the latest process that ran it started, in milliseconds since the Unix epoch. */
  loadedAt: number;
  notes: LineNote[];
}

export function notesByFile(trace: Trace, live: boolean): FileNotes[] {
  const files = new Map<string, FileNotes>();
  function add(file: string, span: number, note: LineNote) {
    const { cwd, origin } = trace.process(span);
    const entry = files.get(file) ?? { file, cwd, loadedAt: origin, notes: [] };
    entry.loadedAt = Math.max(entry.loadedAt, origin);
    entry.notes.push(note);
    files.set(file, entry);
  }

  for (const { location, chain, latestStep: step } of locationFigures(trace)) {
    const { file, line, column } = location;
    if (chain) {
      const figures = [
        counted(chain.runs, 'run'),
        chain.failed > 0 && `${formatCount(chain.failed)} failed`,
        chain.p95 > 0 && `p95 ${formatDuration(chain.p95)}`,
      ];
      const text = figures.filter(Boolean).join(' · ');
      add(file, chain.latest, { of: 'chain', line, column, name: trace.name(chain.latest), text });
    }
    if (step !== undefined) {
      const text = describeStep(trace, step, live);
      const outcome = trace.outcome(step);
      add(file, step, { of: 'step', line, column, name: trace.name(step), text, outcome });
    }
  }
  return [...files.values()];
}

/** As in "✗ failed: too_high · 4 ms". */
function describeStep(trace: Trace, span: number, live: boolean) {
  const outcome = trace.outcome(span);
  const status = trace.status(span) ?? trace.error(span)?.name;
  const tookTime = outcome !== 'skipped' && outcome !== 'unfinished';
  const parts = [
    `${MARKS[outcome]} ${outcomeWord(outcome, live)}${status ? `: ${shortened(status)}` : ''}`,
    trace.attempt(span) > 1 && `attempt ${trace.attempt(span)}`,
    tookTime && formatDuration(totalTime(trace, span)),
  ];
  return parts.filter(Boolean).join(' · ');
}

/** Text from a trace, made fit for the end of a line. */
export function shortened(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ');
  return line.length > LONGEST_STATUS ? `${line.slice(0, LONGEST_STATUS)}…` : line;
}
