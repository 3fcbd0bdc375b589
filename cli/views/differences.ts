import {
  counted,
  describeOutcomes,
  formatCount,
  formatDuration,
  stepLabel,
  type Comparison,
  type StepComparison,
  type StepStatistics,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { padEnd, printable, widthOf } from '../terminal/text.js';

const WIDEST_LABEL = 60;
/** The labels are as wide as the widest of this many. A later one that is wider is out of line. */
const MOST_MEASURED = 10_000;

interface Section {
  title: string;
  mark: string;
  has: (row: StepComparison) => boolean;
  describe: (row: StepComparison) => string;
}

const outcomes = (step?: StepStatistics) => printable(describeOutcomes(step!));

function timeChange({ before, after }: StepComparison): string {
  const [was, is] = [before!.median, after!.median];
  const factor = Math.max(was, is) / Math.min(was, is);
  const times = Number.isFinite(factor) ? ` (${formatCount(Number(factor.toPrecision(2)))}x)` : '';
  return `${formatDuration(was)} → ${formatDuration(is)}${colours.dim(times)}`;
}

const SECTIONS: Section[] = [
  {
    title: 'Added',
    mark: colours.green('+'),
    has: ({ presence }) => presence === 'added',
    describe: ({ after }) => outcomes(after),
  },
  {
    title: 'Gone',
    mark: colours.red('-'),
    has: ({ presence }) => presence === 'gone',
    describe: ({ before }) => outcomes(before),
  },
  {
    title: 'Outcome changed',
    mark: colours.yellow('~'),
    has: ({ outcomeChanged }) => outcomeChanged,
    describe: ({ before, after }) => `${outcomes(before)} → ${outcomes(after)}`,
  },
  {
    title: 'Slower',
    mark: colours.red('▲'),
    has: (row) => row.timeChange === 'slower',
    describe: timeChange,
  },
  {
    title: 'Faster',
    mark: colours.green('▼'),
    has: (row) => row.timeChange === 'faster',
    describe: timeChange,
  },
];

/** The steps that differ, under a heading for each way of differing. */
export function* differenceLines(comparison: Comparison): Generator<string> {
  const label = ({ step }: StepComparison) => printable(stepLabel(step));
  const found = SECTIONS.map((): number[] => []);
  let [changed, width] = [0, 0];
  for (let position = 0; position < comparison.size; position++) {
    const row = comparison.at(position);
    if (!row.isChanged) continue;
    if (changed++ < MOST_MEASURED)
      width = Math.min(WIDEST_LABEL, Math.max(width, widthOf(label(row))));
    SECTIONS.forEach(({ has }, section) => has(row) && found[section].push(position));
  }
  const steps = counted(comparison.size, 'step');
  if (changed === 0) return yield `No differences in ${steps}.`;
  for (const [section, { title, mark, describe }] of SECTIONS.entries()) {
    if (found[section].length === 0) continue;
    yield colours.bold(title);
    for (const position of found[section]) {
      const row = comparison.at(position);
      yield `  ${mark} ${padEnd(label(row), width)}  ${describe(row)}`;
    }
    yield '';
  }
  yield `${formatCount(changed)} of ${steps} ${changed === 1 ? 'differs' : 'differ'}.`;
}
