import {
  formatCount,
  formatDuration,
  isChain,
  NONE,
  type StepStatistics,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { clippedAtStart, padEnd, printable, widthOf } from '../terminal/text.js';
import { labelling } from './step-labels.js';
import { terminalWidth, type Paint } from './style.js';

const GAP = '  ';
const LEAST_LABEL_WIDTH = 24;
/** A narrow terminal loses these, in this order, before the labels get shorter than that. */
const SPARE_COLUMNS = ['Skipped', 'Total'];

type Figure = 'calls' | 'failures' | 'retries' | 'skipped' | 'median' | 'p95' | 'self' | 'total';

interface Column {
  title: string;
  text: (step: StepStatistics) => string;
  paint: (step: StepStatistics) => Paint;
}

const count = (title: string, figure: Figure, paint: Paint = String): Column => ({
  title,
  text: (step) => formatCount(step[figure]),
  paint: (step) => (step[figure] === 0 ? colours.dim : paint),
});

const time = (title: string, figure: Figure): Column => ({
  title,
  text: (step) => (step.slowest === NONE ? '-' : formatDuration(step[figure])),
  paint: () => String,
});

const COLUMNS = [
  count('Calls', 'calls'),
  count('Failures', 'failures', colours.red),
  count('Retries', 'retries', colours.yellow),
  count('Skipped', 'skipped'),
  time('Median', 'median'),
  time('p95', 'p95'),
  time('Self', 'self'),
  time('Total', 'total'),
];

/** A table of steps, with the most self time first. */
export function* statisticsLines(steps: StepStatistics[]): Generator<string> {
  const labelOf = labelling(steps);
  const widest = (title: string, text: Column['text']) =>
    steps.reduce((most, step) => Math.max(most, widthOf(text(step))), title.length);
  const wanted = widest('Step', (step) => printable(labelOf(step)));
  const least = Math.min(wanted, LEAST_LABEL_WIDTH);

  let columns = COLUMNS.map((column) => ({ ...column, width: widest(column.title, column.text) }));
  const room = () =>
    columns.reduce((left, { width }) => left - width - GAP.length, terminalWidth() ?? Infinity);
  for (const spare of SPARE_COLUMNS) {
    if (room() < least) columns = columns.filter(({ title }) => title !== spare);
  }
  const labelWidth = Math.max(least, Math.min(wanted, room()));

  const titles = columns.map(({ title, width }) => title.padStart(width));
  yield colours.dim(['Step'.padEnd(labelWidth), ...titles].join(GAP));
  for (const step of steps.toSorted((a, b) => b.self - a.self)) {
    // The step's own name comes last, so that is the end to keep.
    const label = padEnd(clippedAtStart(printable(labelOf(step)), labelWidth), labelWidth);
    const figures = columns.map(({ text, paint, width }) =>
      paint(step)(text(step).padStart(width)),
    );
    yield [isChain(step.kind) ? colours.bold(label) : label, ...figures].join(GAP);
  }
}
