import type { Store } from '../store/store.js';
import { NONE } from '../store/vocabulary.js';
import { joined, type ByteSink } from './byte-sink.js';
import { strictText } from './fields.js';

const NEWLINE = 0x0a;

const forgivingDecoder = new TextDecoder();

/** Every byte of a character but its first begins with the bits 10. */
const withoutLastCharacter = (bytes: Uint8Array): Uint8Array =>
  bytes.subarray(
    0,
    Math.max(
      0,
      bytes.findLastIndex((byte) => byte >> 6 !== 0b10),
    ),
  );

/** Cuts UTF-8 into numbered lines, however it arrives. A line that is too long is never held whole. */
export abstract class LineReader implements ByteSink {
  /** The number of the line being read, from 1. */
  protected line = 1;
  /** The line being read has no line end: the file stops in it. */
  protected isLastLine = false;
  private begun: Uint8Array[] = [];
  private begunLength = 0;
  private hasBadText = false;

  constructor(
    protected readonly store: Store,
    protected readonly file: string,
    private readonly longestLine: number,
  ) {}

  protected get hasBegunLine(): boolean {
    return this.begunLength > 0;
  }

  protected abstract readLine(bytes: Uint8Array, from: number, to: number): void;

  /** Reads a line without first seeking its end, if it can. Gives where the next begins, or `NONE`. */
  protected readQuickly(_lines: Uint8Array, _from: number): number {
    return NONE;
  }

  write(bytes: Uint8Array): void {
    const lines = bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1);
    for (let from = 0; from < lines.length && !this.store.isFull; this.line++) {
      const next = this.begunLength === 0 ? this.readQuickly(lines, from) : NONE;
      from = next === NONE ? this.readToLineEnd(lines, from) : next;
    }
    if (!this.store.isFull) this.hold(bytes, lines.length, bytes.length);
  }

  end(): void {
    this.isLastLine = true;
    if (this.begunLength > 0 && !this.store.isFull) this.readHeld();
  }

  protected warn(problem: string, line = this.line): void {
    this.store.warn(this.file, line, problem);
  }

  protected warnOfDamage(): void {
    this.warn(`skipped, because it is ${this.isLastLine ? 'cut off' : 'damaged'}.`);
  }

  protected warnOfStrayLine(): void {
    this.warn('skipped, because it is not a record.');
  }

  protected decode(bytes: Uint8Array): string {
    const text = this.hasBadText ? undefined : strictText(bytes);
    if (text !== undefined) return text.replace(/^\uFEFF/, '');
    // A file that stops inside a character is only cut off.
    const isCut = this.isLastLine && strictText(withoutLastCharacter(bytes)) !== undefined;
    if (!this.hasBadText && !isCut) this.warn('not UTF-8, so some characters are shown as \uFFFD.');
    this.hasBadText = true;
    return forgivingDecoder.decode(bytes);
  }

  private readToLineEnd(lines: Uint8Array, from: number): number {
    const to = lines.indexOf(NEWLINE, from);
    if (this.begunLength === 0 && to - from <= this.longestLine) this.readLine(lines, from, to);
    else {
      this.hold(lines, from, to);
      this.readHeld();
    }
    return to + 1;
  }

  private hold(bytes: Uint8Array, from: number, to: number): void {
    this.begunLength += to - from;
    if (this.begunLength > this.longestLine) this.begun = [];
    else if (to > from) this.begun.push(bytes.slice(from, to));
  }

  private readHeld(): void {
    const { begun, begunLength } = this;
    this.begun = [];
    this.begunLength = 0;
    if (begunLength <= this.longestLine) this.readLine(joined(begun), 0, begunLength);
    else this.warn(`skipped, because it is longer than ${this.longestLine / 1e6} MB.`);
  }
}
