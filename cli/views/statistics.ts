import {
  formatCount,
  formatDuration,
  isChain,
  NONE,
  stepLabel,
  type Figure,
  type Statistics,
  type StepStatistics,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { clippedAtStart, MOST_MEASURED, padEnd, printable, widthOf } from '../terminal/text.js';
import { largestFirst } from './largest-first.js';
import { terminalWidth, type Paint } from './style.js';

const GAP = '  ';
const LEAST_LABEL_WIDTH = 24;
/** A narrow terminal loses these, in this order, before the labels get shorter than that. */
const SPARE_COLUMNS = ['Skipped', 'Total'];
/** As in "25.7 ms". */
const TIME_WIDTH = 7;

/** A column of figures. A million rows have few figures between them, so each is set once. */
class Column {
  readonly width: number;
  private readonly cells = new Map<number, string>();
  private last = { value: Number.NaN, cell: '' };

  constructor(
    readonly title: string,
    private readonly values: Int32Array | Float64Array,
    private readonly paint: Paint = String,
  ) {
    let most = 0;
    for (let row = 0; row < values.length; row++) if (values[row] > most) most = values[row];
    this.width = Math.max(title.length, this.text(most).length, this.isOfTimes ? TIME_WIDTH : 0);
  }

  cell(row: number, isTimed: boolean): string {
    const value = isTimed || !this.isOfTimes ? this.values[row] : NONE;
    if (value === this.last.value) return this.last.cell;
    const key = this.isOfTimes ? keyOfTime(value) : value;
    let cell = this.cells.get(key);
    if (cell === undefined) {
      const paint = value === 0 && !this.isOfTimes ? colours.dim : this.paint;
      this.cells.set(key, (cell = GAP + paint(this.text(value).padStart(this.width))));
    }
    this.last.value = value;
    return (this.last.cell = cell);
  }

  private get isOfTimes(): boolean {
    return this.values instanceof Float64Array;
  }

  private text(value: number): string {
    if (!this.isOfTimes) return formatCount(value);
    return value === NONE ? '-' : formatDuration(value);
  }
}

/** Times that read the same have one key: their first three figures and their power of ten. */
function keyOfTime(milliseconds: number): number {
  if (milliseconds <= 0 || milliseconds >= 1000) return milliseconds * 1e6;
  let [figures, power] = [milliseconds, 0];
  for (; figures < 100; power++) figures *= 10;
  return power * 1e4 + Math.round(figures);
}

/** A table of steps, with the most self time first, and an empty line. */
export function* statisticsLines(steps: Statistics): Generator<string> {
  const column = (title: string, figure: Figure, paint?: Paint) =>
    new Column(title, steps.figures[figure].subarray(0, steps.size), paint);
  let columns = [
    column('Calls', 'calls'),
    column('Failures', 'failures', colours.red),
    column('Retries', 'retries', colours.yellow),
    column('Skipped', 'skipped'),
    column('Median', 'median'),
    column('p95', 'p95'),
    column('Self', 'self'),
    column('Total', 'total'),
  ];
  const order = largestFirst(steps.figures.self.subarray(0, steps.size));
  const labelOf = (step: StepStatistics) => printable(stepLabel(step));
  const wanted = order
    .subarray(0, MOST_MEASURED)
    .reduce((most, row) => Math.max(most, widthOf(labelOf(steps.at(row)))), 'Step'.length);
  const least = Math.min(wanted, LEAST_LABEL_WIDTH);
  const room = () =>
    columns.reduce((left, { width }) => left - width - GAP.length, terminalWidth() ?? Infinity);
  for (const spare of SPARE_COLUMNS) {
    if (room() < least) columns = columns.filter(({ title }) => title !== spare);
  }
  const labelWidth = Math.max(least, Math.min(wanted, room()));
  const isTerminal = terminalWidth() !== undefined;

  const titles = columns.map(({ title, width }) => title.padStart(width));
  yield colours.dim(['Step'.padEnd(labelWidth), ...titles].join(GAP));
  const cells = columns.map(() => '');
  let figures = '';
  for (const row of order) {
    const step = steps.at(row);
    // The step's own name comes last, so that is the end to keep.
    const label = padEnd(
      isTerminal ? clippedAtStart(labelOf(step), labelWidth) : labelOf(step),
      labelWidth,
    );
    // Neighbours in this order often have the same figures.
    let isNew = false;
    for (let at = 0; at < columns.length; at++) {
      const cell = columns[at].cell(row, step.slowest !== NONE);
      isNew ||= cell !== cells[at];
      cells[at] = cell;
    }
    if (isNew) figures = cells.join('');
    yield (isChain(step.kind) ? colours.bold(label) : label) + figures;
  }
  yield '';
}
