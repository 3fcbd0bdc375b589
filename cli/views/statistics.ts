import {
  formatCount,
  formatDuration,
  isChain,
  NONE,
  stepLabel,
  type Figure,
  type Statistics,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { PackedTable } from '../terminal/packed-table.js';
import { clippedAtStart, padEnd } from '../terminal/text.js';
import { largestFirst } from './largest-first.js';
import { terminalWidth, type Paint } from './style.js';

const GAP = '  ';
const LEAST_LABEL_WIDTH = 24;
/** A narrow terminal loses these, in this order, before the labels get shorter than that. */
const SPARE_COLUMNS = ['Skipped', 'Total'];
/** As in "25.7 ms". */
const TIME_WIDTH = 7;
const ROWS_AT_ONCE = 2048;

/** A column of figures. A million rows have few figures between them, so each is set once. */
class Column {
  readonly width: number;
  private readonly isOfTimes: boolean;
  private readonly cells = new Map<number, string>();
  /** The values of the rows at hand. */
  private readonly taken = new Float64Array(ROWS_AT_ONCE);

  constructor(
    readonly title: string,
    private readonly values: Int32Array | Float64Array,
    private readonly paint: Paint = String,
  ) {
    this.isOfTimes = values instanceof Float64Array;
    let most = 0;
    for (let row = 0; row < values.length; row++) if (values[row] > most) most = values[row];
    this.width = Math.max(title.length, this.text(most).length, this.isOfTimes ? TIME_WIDTH : 0);
  }

  /**
   * Takes up some rows, and marks each that reads otherwise than the one before it. They lie all
   * over memory, which gives up many values together far faster than one at a time.
   */
  take(rows: Uint32Array, areTimed: Uint8Array, differs: Uint8Array): void {
    const { taken, values, isOfTimes } = this;
    for (let at = 0; at < rows.length; at++) taken[at] = values[rows[at]];
    for (let at = 0, last = Number.NaN; at < rows.length; at++) {
      if (isOfTimes && !areTimed[at]) taken[at] = NONE;
      const key = this.keyOf(taken[at]);
      if (key !== last) differs[at] = 1;
      last = key;
    }
  }

  /** By position among the rows taken up. */
  cell(at: number): string {
    const value = this.taken[at];
    let cell = this.cells.get(this.keyOf(value));
    if (cell === undefined) {
      const paint = value === 0 && !this.isOfTimes ? colours.dim : this.paint;
      this.cells.set(
        this.keyOf(value),
        (cell = GAP + paint(this.text(value).padStart(this.width))),
      );
    }
    return cell;
  }

  private keyOf(value: number): number {
    return this.isOfTimes ? keyOfTime(value) : value;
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
export function* statisticsTable(steps: Statistics): Generator<string | Uint8Array> {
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
  const table = new PackedTable(steps.size, (row) => stepLabel(steps.at(row)));
  const wanted = table.widths.reduce((most, width) => Math.max(most, width), 'Step'.length);
  const least = Math.min(wanted, LEAST_LABEL_WIDTH);
  const room = () =>
    columns.reduce((left, { width }) => left - width - GAP.length, terminalWidth() ?? Infinity);
  for (const spare of SPARE_COLUMNS) {
    if (room() < least) columns = columns.filter(({ title }) => title !== spare);
  }
  const labelWidth = Math.max(least, Math.min(wanted, room()));

  const titles = columns.map(({ title, width }) => title.padStart(width));
  yield `${colours.dim(['Step'.padEnd(labelWidth), ...titles].join(GAP))}\n`;

  function addRows(rows: Uint32Array) {
    const [areTimed, differs] = [new Uint8Array(rows.length), new Uint8Array(rows.length)];
    for (let at = 0; at < rows.length; at++) areTimed[at] = Number(steps.isTimed(rows[at]));
    for (const each of columns) each.take(rows, areTimed, differs);
    table.warm(rows);
    let figures = Buffer.alloc(0);
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (differs[at]) figures = Buffer.from(columns.map((each) => each.cell(at)).join(''));
      const isBold = colours.isColorSupported && isChain(steps.kind(row));
      if (!isBold && table.widths[row] <= labelWidth) table.addRow(row, labelWidth, figures);
      else {
        // The step's own name comes last, so that is the end to keep.
        const label = padEnd(clippedAtStart(table.label(row), labelWidth), labelWidth);
        table.addLine(isBold ? colours.bold(label) : label, figures);
      }
    }
  }

  const order = largestFirst(steps.figures.self.subarray(0, steps.size));
  for (let from = 0; from < order.length; from += ROWS_AT_ONCE) {
    addRows(order.subarray(from, from + ROWS_AT_ONCE));
    yield table.takeLines();
  }
  yield '\n';
}
