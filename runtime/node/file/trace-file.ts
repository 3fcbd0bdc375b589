import type { RecordOutput } from '../../tracing/consumers/span-encoder.js';
import type { Platform } from '../../tracing/platform.js';
import type { EndRecord, FileRecord, FileStartRecord } from '../../tracing/trace-format.js';
import { builtin } from '../platform/builtins.js';
import { inOwnTime, realTimers } from '../platform/clock.js';
import { onRealDisk } from '../platform/real-disk.js';
import { DiskFile } from './disk-file.js';
import { LineBuffer } from './line-buffer.js';

const FLUSH_AT = 64 * 1024;

/** One `.chaintrace` file. It is made at the first record, and written at the end of each turn. */
export class TraceFile implements RecordOutput {
  private readonly lines = new LineBuffer(FLUSH_AT);
  private disk: DiskFile | undefined;
  private written = 0;
  private flushAt = FLUSH_AT;
  private isFlushDue = false;
  private isBroken = false;
  private alarm: NodeJS.Timeout | undefined;

  constructor(
    private readonly folder: string,
    private readonly about: Platform['about'],
    private readonly onBroken: (fault: Error) => void,
  ) {}

  /** In bytes, with what is still buffered. */
  get size(): number {
    return this.written + this.lines.length;
  }

  get isFlushed(): boolean {
    return this.lines.length === 0;
  }

  /** What became of the file, as far as is known. */
  get fate(): DiskFile['fate'] {
    return this.disk?.fate ?? 'in place';
  }

  /** Looks at the file on disk, unless that has been done often of late. */
  isInPlace(): boolean {
    this.disk?.lookAtTimes();
    return this.fate === 'in place';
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
      if (!this.isBroken) (this.disk ??= inOwnTime(() => this.create())).append(bytes, length);
    } catch (fault) {
      // Out of stack, not of disk: the records are kept for the next flush.
      if (fault instanceof RangeError) return;
      this.isBroken = true;
      this.onBroken(fault as Error);
    }
    this.written += length;
    this.lines.clear();
  }

  close(): void {
    this.flush();
    this.disk?.close();
  }

  delete(): void {
    this.lines.clear();
    this.disk?.delete();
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
    const { setImmediate, setTimeout } = realTimers();
    const flush = (): void => {
      this.isFlushDue = false;
      this.flush();
    };
    setImmediate(flush).unref();
    this.alarm = this.alarm?.refresh() ?? setTimeout(flush, 1).unref();
    this.isFlushDue = true;
  }

  private create(): DiskFile {
    const { title = 'node', pid, thread, origin, part = 1 } = this.about;
    const script = title.replace(/\.[cm]?[jt]sx?$/, '').replace(/[^\w-]+/g, '_');
    // The start time tells apart processes that had the same id, as in containers.
    const started = Math.round(origin * 1000).toString(36);
    const name = [script.slice(0, 60), pid, thread && `t${thread}`, started, part].filter(Boolean);
    onRealDisk((fs) => fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    return new DiskFile(builtin('node:path').join(this.folder, `${name.join('-')}.chaintrace`));
  }
}
