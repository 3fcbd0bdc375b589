import {
  counted,
  describeOutcomes,
  formatCount,
  formatDuration,
  type StepComparison,
  type StepStatistics,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { padEnd, printable, widthOf } from '../terminal/text.js';
import { labelling } from './step-labels.js';

const WIDEST_LABEL = 60;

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
export function* differenceLines(rows: StepComparison[]): Generator<string> {
  const changed = rows.filter(({ isChanged }) => isChanged);
  if (changed.length === 0) return yield `No differences in ${counted(rows.length, 'step')}.`;
  const labelOf = labelling(rows.map(({ step }) => step));
  const label = ({ step }: StepComparison) => printable(labelOf(step));
  const widest = changed.reduce((most, row) => Math.max(most, widthOf(label(row))), 0);
  const width = Math.min(widest, WIDEST_LABEL);
  for (const { title, mark, has, describe } of SECTIONS) {
    const found = changed.filter(has);
    if (found.length === 0) continue;
    yield colours.bold(title);
    for (const row of found) yield `  ${mark} ${padEnd(label(row), width)}  ${describe(row)}`;
    yield '';
  }
  const verb = changed.length === 1 ? 'differs' : 'differ';
  yield `${formatCount(changed.length)} of ${counted(rows.length, 'step')} ${verb}.`;
}
