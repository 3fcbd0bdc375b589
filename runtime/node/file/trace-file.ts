import type { Platform } from '../../tracing/platform.js';
import type { RecordOutput } from '../../tracing/consumers/span-encoder.js';
import type { EndRecord, FileStartRecord, FileRecord } from '../../tracing/trace-format.js';
import { builtin } from '../platform/builtins.js';
import { warn } from '../platform/warn.js';
import { LineBuffer } from './line-buffer.js';

const FLUSH_AT = 64 * 1024;

/** One thread's `.chaintrace` file. It is made at the first record, and never reopened by path. */
export class TraceFile implements RecordOutput {
  readonly isWorkers: boolean;
  private readonly lines = new LineBuffer(FLUSH_AT);
  // Taken now, before a test can mock them.
  private readonly fs = pick(builtin('node:fs'));
  private readonly timers = { ...builtin('node:timers') };
  private descriptor: number | undefined;
  private written = 0;
  private flushAt = FLUSH_AT;
  private isFlushDue = false;
  private isBroken = false;
  private alarm: NodeJS.Timeout | undefined;

  constructor(
    readonly folder: string,
    private readonly about: Platform['about'],
    private readonly onBroken: () => void,
  ) {
    this.isWorkers = about.thread !== undefined;
  }

  /** In bytes, with what is still buffered. */
  get size(): number {
    return this.written + this.lines.length;
  }

  get isFlushed(): boolean {
    return this.lines.length === 0;
  }

  write(record: FileRecord): void {
    this.lines.add(record);
    this.flushInTime();
  }

  writeStart(record: FileStartRecord): void {
    this.lines.addStart(record);
    this.flushInTime();
  }

  writeEnd(record: EndRecord): void {
    this.lines.addEnd(record);
    this.flushInTime();
  }

  /** For the end of the process, after which no later turn comes. */
  stopBuffering(): void {
    this.flushAt = 0;
    this.flush();
  }

  flush(): void {
    const { bytes, length } = this.lines;
    if (length === 0) return;
    try {
      for (let done = 0; done < length && !this.isBroken;) {
        done += this.fs.writeSync((this.descriptor ??= this.create()), bytes, done, length - done);
      }
    } catch (fault) {
      // Out of stack, not of disk: the records are kept for the next flush.
      if (fault instanceof RangeError) return;
      this.giveUp(fault as Error);
    }
    this.written += length;
    this.lines.clear();
  }

  private flushInTime(): void {
    if (this.lines.length >= this.flushAt) this.flush();
    else if (!this.isFlushDue) this.flushAfterTurn();
  }

  /**
   * Nothing here may keep the process alive, or bring a second `beforeExit`. Such an immediate does
   * not stop an idle event loop from going to sleep first, so a timer wakes it.
   */
  private flushAfterTurn(): void {
    const flush = (): void => {
      this.isFlushDue = false;
      this.flush();
    };
    this.timers.setImmediate(flush).unref();
    this.alarm = this.alarm?.refresh() ?? this.timers.setTimeout(flush, 1).unref();
    this.isFlushDue = true;
  }

  private create(): number {
    const { title = 'node', pid, thread, origin } = this.about;
    const script = title.replace(/\.[cm]?[jt]sx?$/, '').replace(/[^\w-]+/g, '_');
    // The start time tells apart processes that had the same id, as in containers.
    const started = Math.round(origin * 1000).toString(36);
    const name = [script.slice(0, 60), pid, thread && `t${thread}`, started].filter(Boolean);
    const path = builtin('node:path').join(this.folder, `${name.join('-')}.chaintrace`);
    this.fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    return this.fs.openSync(path, 'wx', 0o600);
  }

  private giveUp({ message }: Error): void {
    this.isBroken = true;
    warn(`cannot write a trace to ${this.folder} (${message}). The program goes on without it.`);
    this.onBroken();
  }
}

function pick({ mkdirSync, openSync, writeSync }: typeof import('node:fs')) {
  return { mkdirSync, openSync, writeSync };
}
