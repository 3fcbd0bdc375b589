import {
  formatCount,
  formatDuration,
  isChain,
  NONE,
  type StepStatistics,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { labelling } from './step-labels.js';
import type { Paint } from './style.js';
import { tableLines, type Column } from './table.js';

type Figure = 'calls' | 'failures' | 'retries' | 'skipped' | 'median' | 'p95' | 'self' | 'total';

const count = (title: string, figure: Figure, paint?: Paint): Column<StepStatistics> => ({
  title,
  text: (step) => formatCount(step[figure]),
  paint: (step) => (step[figure] === 0 ? colours.dim : paint),
});

const time = (title: string, figure: Figure): Column<StepStatistics> => ({
  title,
  text: (step) => (step.slowest === NONE ? '-' : formatDuration(step[figure])),
});

/** A table of steps, with the most self time first. */
export function statisticsLines(steps: StepStatistics[]): Iterable<string> {
  const columns: Column<StepStatistics>[] = [
    {
      title: 'Step',
      text: labelling(steps),
      paint: ({ kind }) => isChain(kind) && colours.bold,
      isText: true,
    },
    count('Calls', 'calls'),
    count('Failures', 'failures', colours.red),
    count('Retries', 'retries', colours.yellow),
    count('Skipped', 'skipped'),
    time('Median', 'median'),
    time('p95', 'p95'),
    time('Self', 'self'),
    time('Total', 'total'),
  ];
  return tableLines(
    columns,
    steps.toSorted((a, b) => b.self - a.self),
  );
}
