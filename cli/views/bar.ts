/** By which halves of the cell are filled: none, the left, the right, both. */
const CELLS = ' ╸╺━';

/** Maps a stretch of time onto a row of terminal cells. */
export class Scale {
  constructor(
    private readonly from: number,
    private readonly to: number,
    readonly width: number,
  ) {}

  /** A bar to half a cell, never less than that, and the cell where it begins. */
  bar(start: number, end: number): { at: number; text: string } {
    const first = Math.min(Math.floor(this.halves(start)), this.width * 2 - 1);
    const last = Math.max(first, Math.round(this.halves(end)) - 1);
    let text = '';
    for (let cell = first >> 1; cell <= last >> 1; cell++) {
      text += CELLS[Number(cell * 2 >= first) + Number(cell * 2 + 1 <= last) * 2];
    }
    return { at: first >> 1, text };
  }

  cell(time: number): number {
    return Math.floor(this.halves(time) / 2);
  }

  private halves(time: number): number {
    const share = this.to > this.from ? (time - this.from) / (this.to - this.from) : 0;
    return Math.min(1, Math.max(0, share)) * this.width * 2;
  }
}
