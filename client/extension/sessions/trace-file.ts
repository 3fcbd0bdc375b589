import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { HeaderRecord } from '../../../trace/index.js';

const HEADER_BYTES = 16_384;
/** A file untouched for longer may be another machine's or another day's, whatever its pid says. */
const RECENT_MS = 10_000;

/** One file of a trace, as it was on disk at the last `refresh`. */
export class TraceFile {
  readonly path: string;
  readonly name: string;
  size = 0;
  modified = 0;
  header: Partial<HeaderRecord> | undefined;
  /** Whether the process that writes it still runs. */
  writing = false;
  /** Tells the file from another that takes its path. */
  inode = 0;
  /** The extension itself writes it, for a process that may be on another machine. */
  isRelayed = false;

  constructor(path: string) {
    this.path = path;
    this.name = basename(path);
  }

  /** The process that it was relayed for has gone. */
  endRelay(): void {
    this.isRelayed = this.writing = false;
  }

  /** Tells whether anything changed. A file that has gone keeps what was last known of it. */
  refresh(): boolean {
    const wasWriting = this.writing;
    // Asked before the size, so that a dead writer's size is its final one.
    this.writing = this.isRelayed || (wasWriting && isRunning(this.header?.pid));
    const stats = statOf(this.path);
    if (!stats || (stats.size === this.size && stats.mtimeMs === this.modified)) {
      return this.writing !== wasWriting;
    }
    this.size = stats.size;
    this.modified = stats.mtimeMs;
    this.inode = stats.ino;
    if (this.isRelayed) this.header ??= readHeader(this.path);
    else if (!wasWriting) {
      this.header = readHeader(this.path);
      this.writing = Date.now() - this.modified < RECENT_MS && isRunning(this.header?.pid);
      this.size = statOf(this.path)?.size ?? this.size;
    }
    return true;
  }
}

function statOf(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isRunning(pid: unknown): boolean {
  if (typeof pid !== 'number' || pid <= 0) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Up to `count` bytes from the start of a file, or none if it cannot be read. */
export function firstBytes(path: string, count: number): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const start = Buffer.alloc(count);
    return start.subarray(0, readSync(descriptor, start));
  } catch {
    return Buffer.alloc(0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Only a file as the runtime wrote it can be growing, so re-saved forms need no decoding here. */
function readHeader(path: string): Partial<HeaderRecord> | undefined {
  try {
    const [line = ''] = firstBytes(path, HEADER_BYTES).toString().split('\n', 1);
    const record = JSON.parse(line) as Partial<HeaderRecord>;
    return record.format === 'chaintrace' ? record : undefined;
  } catch {
    return undefined;
  }
}
