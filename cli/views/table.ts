import { colours } from '../terminal/colours.js';
import { clipped, padEnd, padStart, printable, widthOf } from '../terminal/text.js';
import { screenWidth, type Paint } from './style.js';

const GAP = '  ';
const LEAST_FIRST_WIDTH = 24;

export interface Column<Row> {
  title: string;
  text: (row: Row) => string;
  paint?: (row: Row) => Paint | false | undefined;
  /** Figures are set to the right. */
  isText?: boolean;
}

/** On a terminal, the first column gives way so that the figures stay on one line. */
export function* tableLines<Row>(columns: Column<Row>[], rows: Row[]): Generator<string> {
  const texts = rows.map((row) => columns.map((column) => printable(column.text(row))));
  const widths = columns.map(({ title }, at) =>
    texts.reduce((widest, cells) => Math.max(widest, widthOf(cells[at])), title.length),
  );
  if (process.stdout.isTTY) {
    const figures = columns.reduce(
      (sum, { isText }, at) => (isText ? sum : sum + widths[at] + GAP.length),
      0,
    );
    widths[0] = Math.min(widths[0], Math.max(LEAST_FIRST_WIDTH, screenWidth() - figures));
  }

  const line = (cells: string[], paintOf: (column: Column<Row>) => Paint | false | undefined) =>
    columns
      .map((column, at) => {
        const text = clipped(cells[at], widths[at]);
        const painted = text && (paintOf(column) || String)(text);
        return (column.isText ? padEnd : padStart)(painted, widths[at]);
      })
      .join(GAP)
      .trimEnd();

  yield line(
    columns.map(({ title }) => title),
    () => colours.dim,
  );
  for (const [at, row] of rows.entries()) yield line(texts[at], ({ paint }) => paint?.(row));
}
