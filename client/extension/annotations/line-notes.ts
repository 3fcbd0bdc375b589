import {
  counted,
  formatCount,
  formatDuration,
  locationFigures,
  outcomeWord,
  totalTime,
  type Outcome,
  type SourceLocation,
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
export type LineNote = SourceLocation & {
  name: string;
  text: string;
  /** When its latest span started, and when that span's process did, in milliseconds since the Unix epoch. */
  ranAt: number;
  loadedAt: number;
  cwd: string | undefined;
} & ({ of: 'chain' } | { of: 'step'; outcome: Outcome });

/** The notes on every place that the `included` spans point to, by file as the trace spells it. */
export function notesByFile(
  trace: Trace,
  live: boolean,
  included?: (span: number) => boolean,
): Map<string, LineNote[]> {
  const files = new Map<string, LineNote[]>();
  const add = (note: LineNote) => files.get(note.file)?.push(note) ?? files.set(note.file, [note]);
  const about = (span: number) => {
    const { cwd, origin } = trace.process(span);
    return {
      name: trace.name(span),
      ranAt: trace.origin + trace.start(span),
      loadedAt: origin,
      cwd,
    };
  };

  for (const { location, chain, latestStep: step } of locationFigures(trace, included)) {
    if (chain) {
      const figures = [
        counted(chain.runs, 'run'),
        chain.failed > 0 && `${formatCount(chain.failed)} failed`,
        chain.p95 > 0 && `p95 ${formatDuration(chain.p95)}`,
      ];
      const text = figures.filter(Boolean).join(' · ');
      add({ ...location, ...about(chain.latest), of: 'chain', text });
    }
    if (step !== undefined) {
      const text = describeStep(trace, step, live);
      add({ ...location, ...about(step), of: 'step', text, outcome: trace.outcome(step) });
    }
  }
  return files;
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
