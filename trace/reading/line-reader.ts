import type { Store } from '../store/store.js';
import { joined, type ByteSink } from './byte-sink.js';

const NEWLINE = 0x0a;

const strictDecoder = new TextDecoder('utf-8', { fatal: true });
const forgivingDecoder = new TextDecoder();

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

  write(bytes: Uint8Array): void {
    let from = 0;
    for (let to; !this.store.isFull && (to = bytes.indexOf(NEWLINE, from)) >= 0; from = to + 1) {
      if (this.begunLength === 0 && to - from <= this.longestLine) this.readLine(bytes, from, to);
      else {
        this.hold(bytes, from, to);
        this.readHeld();
      }
      this.line++;
    }
    if (!this.store.isFull) this.hold(bytes, from, bytes.length);
  }

  end(): void {
    this.isLastLine = true;
    if (this.begunLength > 0 && !this.store.isFull) this.readHeld();
  }

  protected warn(problem: string, line = this.line): void {
    this.store.warn(this.file, line, problem);
  }

  protected warnOfDamage(line = this.line): void {
    const isCut = this.isLastLine && line === this.line;
    this.warn(`skipped, because it is ${isCut ? 'cut off' : 'damaged'}.`, line);
  }

  protected warnOfStrayLine(): void {
    this.warn('skipped, because it is not a record.');
  }

  protected decode(bytes: Uint8Array): string {
    if (!this.hasBadText) {
      try {
        return strictDecoder.decode(bytes);
      } catch {
        // A file that stops inside a character is only cut off.
        this.hasBadText = !this.isLastLine;
        if (this.hasBadText) this.warn('not UTF-8, so some characters are shown as \uFFFD.');
      }
    }
    return forgivingDecoder.decode(bytes);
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
