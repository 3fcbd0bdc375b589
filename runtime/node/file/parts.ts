import type { StartedSpan } from '../../tracing/consumer.js';
import { SpanEncoder } from '../../tracing/consumers/span-encoder.js';
import type { Platform } from '../../tracing/platform.js';
import type { FileSettings } from '../platform/environment.js';
import { Part } from './part.js';
import { TraceFile } from './trace-file.js';

/** No run starts in the last of the room, so that those under way can end whole. */
const RESERVED_SHARE = 0.1;
const MOST_RESERVED = 4e6;
/** When the newest runs are kept, this share of the cap is a part, and is deleted at a time. */
const SHARE_PER_PART = 1 / 8;
/** A run that never ends would keep its part open for good. */
const MOST_OLDER_PARTS = 32;

/** A thread's files in one folder: the one that takes new runs, and older ones that still matter. */
export class Parts {
  current: Part;
  private older: Part[] = [];
  private readonly capForRuns: number;
  private made = 0;
  private runsDeleted = 0;
  private isExiting = false;

  constructor(
    private readonly folder: string,
    private readonly platform: Platform,
    private readonly settings: FileSettings,
    private readonly onBroken: (fault: Error) => void,
  ) {
    const { maxSize } = settings;
    this.capForRuns = maxSize - Math.min(maxSize * RESERVED_SHARE, MOST_RESERVED);
    this.current = this.createPart(0);
  }

  /** The part that holds a span's run, if it is still kept. */
  of({ root }: StartedSpan): Part | undefined {
    if (root > this.current.afterRoot) return this.current;
    return this.older.find((part) => root > part.afterRoot && root <= part.lastRoot);
  }

  /** Begins a new part if one is due, and tells whether another run fits. */
  prepareForRun(): boolean {
    const { file, runs } = this.current;
    const { keepsNewest, maxSize } = this.settings;
    const isFull = keepsNewest && runs > 0 && file.size >= maxSize * SHARE_PER_PART;
    if (isFull || !file.isInPlace()) this.beginPart();
    return keepsNewest || this.current.file.size < this.capForRuns;
  }

  /** Deletes the oldest parts while all of them together are near the cap. */
  makeRoom(): void {
    while (this.older.length > 0 && this.settings.keepsNewest && this.size() >= this.capForRuns) {
      const { file, runs } = this.older.shift()!;
      file.delete();
      if (file.fate !== 'in place') continue;
      this.runsDeleted += runs;
      this.current.encoder.dropMany('size', runs);
    }
  }

  /** For the end of the process. */
  stopBuffering(): void {
    this.isExiting = true;
    this.current.encoder.tellDropped();
    for (const { file } of [...this.older, this.current]) file.stopBuffering();
  }

  private size(): number {
    let size = this.current.file.size;
    for (const { file } of this.older) if (file.fate === 'in place') size += file.size;
    return size;
  }

  private beginPart(): void {
    this.current.retire();
    this.older = [...this.older, this.current].filter(
      (part) => part.file.isInPlace() || part.hasOpenSpans,
    );
    if (this.older.length > MOST_OLDER_PARTS) {
      const stray = this.older.findIndex(({ file }) => file.fate !== 'in place');
      if (stray >= 0) this.older.splice(stray, 1)[0].file.close();
    }
    this.current = this.createPart(this.current.lastRoot);
    // The parts that have said so will be deleted in their turn.
    this.current.encoder.dropMany('size', this.runsDeleted);
  }

  private createPart(afterRoot: number): Part {
    const { values, mask, maxSize, keepsNewest } = this.settings;
    const part = ++this.made;
    const about = { ...this.platform.about, ...((keepsNewest || part > 1) && { part }) };
    const file = new TraceFile(this.folder, about, this.onBroken);
    if (this.isExiting) file.stopBuffering();
    const encoder = new SpanEncoder({ ...this.platform, about }, file, { values, mask });
    return new Part(file, encoder, maxSize, afterRoot);
  }
}
