import { printable, widthOf } from './text.js';

const USUAL_LABEL_BYTES = 48;
/** The most that a UTF-16 unit takes in UTF-8. */
const BYTES_PER_UNIT = 3;
const [NEWLINE, SPACE, TILDE] = Buffer.from('\n ~');
const ARROW = { unit: '›'.charCodeAt(0), bytes: Buffer.from('›') };

/**
 * The labels of a table as UTF-8, to be printed in any order. As strings, a million rows take
 * longer to join and encode than their trace takes to read.
 */
export class PackedTable {
  /** By row, in columns. */
  readonly widths: Int32Array;
  /** Row `n` has the bytes from `bounds[n]` to `bounds[n + 1]`. */
  private readonly bounds: Uint32Array;
  private labels: Buffer<ArrayBuffer>;
  private batch = Buffer.alloc(0);
  private used = 0;

  /** A label is made printable here. */
  constructor(rows: number, labelOf: (row: number) => string) {
    this.widths = new Int32Array(rows);
    this.bounds = new Uint32Array(rows + 1);
    this.labels = Buffer.allocUnsafe(rows * USUAL_LABEL_BYTES);
    for (let row = 0; row < rows; row++) {
      const label = labelOf(row);
      if (!this.packPlain(row, label)) this.pack(row, printable(label));
    }
  }

  label(row: number): string {
    return this.labels.toString('utf8', this.bounds[row], this.bounds[row + 1]);
  }

  /** Reads these rows into the processor's cache, all at once, which is faster than one at a time. */
  warm(rows: Uint32Array): number {
    const { widths, bounds, labels } = this;
    let sum = 0;
    for (let at = 0; at < rows.length; at++) sum += widths[rows[at]] + labels[bounds[rows[at]]];
    return sum;
  }

  /** Adds a line: a row's label, padded to `width`, and then `rest`. */
  addRow(row: number, width: number, rest: Uint8Array): void {
    const [from, to] = [this.bounds[row], this.bounds[row + 1]];
    this.makeRoom(to - from + width + rest.length);
    const { labels, batch } = this;
    let at = this.used;
    for (let byte = from; byte < to; byte++) batch[at++] = labels[byte];
    for (let column = this.widths[row]; column < width; column++) batch[at++] = SPACE;
    this.endLine(at, rest);
  }

  /** Adds a line whose label has been clipped or coloured. */
  addLine(label: string, rest: Uint8Array): void {
    this.makeRoom(label.length * BYTES_PER_UNIT + rest.length);
    this.endLine(this.used + this.batch.write(label, this.used), rest);
  }

  /** The lines added since the last call. The next line overwrites them. */
  takeLines(): Uint8Array {
    const lines = this.batch.subarray(0, this.used);
    this.used = 0;
    return lines;
  }

  private endLine(at: number, rest: Uint8Array): void {
    this.batch.set(rest, at);
    this.batch[at + rest.length] = NEWLINE;
    this.used = at + rest.length + 1;
  }

  private makeRoom(bytes: number): void {
    this.batch = withRoom(this.batch, this.used, bytes + 1);
  }

  /** False if the label has more than ASCII and arrows. */
  private packPlain(row: number, label: string): boolean {
    let at = this.bounds[row];
    const labels = (this.labels = withRoom(this.labels, at, label.length * BYTES_PER_UNIT));
    for (let index = 0; index < label.length; index++) {
      const unit = label.charCodeAt(index);
      if (unit >= SPACE && unit <= TILDE) labels[at++] = unit;
      else if (unit !== ARROW.unit) return false;
      else for (let byte = 0; byte < BYTES_PER_UNIT; byte++) labels[at++] = ARROW.bytes[byte];
    }
    this.bounds[row + 1] = at;
    this.widths[row] = label.length;
    return true;
  }

  private pack(row: number, label: string): void {
    const at = this.bounds[row];
    this.labels = withRoom(this.labels, at, label.length * BYTES_PER_UNIT);
    this.bounds[row + 1] = at + this.labels.write(label, at);
    this.widths[row] = widthOf(label);
  }
}

function withRoom(buffer: Buffer<ArrayBuffer>, used: number, wanted: number): Buffer<ArrayBuffer> {
  if (used + wanted <= buffer.length) return buffer;
  const larger = Buffer.allocUnsafe((used + wanted) * 2);
  buffer.copy(larger, 0, 0, used);
  return larger;
}
