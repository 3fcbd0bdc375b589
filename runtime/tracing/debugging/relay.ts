import type { RequestName } from '../consumer.js';
import { SpanEncoder } from '../consumers/span-encoder.js';
import type { Platform } from '../platform.js';
import type { FileRecord } from '../trace-format.js';

/** Characters that may wait, where a thread runs chains without ever giving way. */
const MOST_WAITING = 65_536;
/** As for a trace file, a program that is left running must not fill the editor's disk. */
const MOST_SENT = 2e9;

/** Sends a trace to the editor, since the two may share no disk. */
export class Relay extends SpanEncoder {
  readonly takesRequests = true;
  isClosed = false;
  readonly flush: () => void;
  private readonly isFull: () => boolean;

  constructor(platform: Platform, send: (text: string) => void) {
    let waiting = '';
    let sent = 0;
    const flush = (): void => {
      if (waiting && !this.isClosed) send(waiting);
      sent += waiting.length;
      waiting = '';
    };
    const write = (record: FileRecord): void => {
      if (!waiting) void Promise.resolve().then(flush);
      waiting += `${JSON.stringify(record)}\n`;
      if (waiting.length > MOST_WAITING) flush();
    };
    const output = { write, writeStart: write, writeEnd: write };
    // Node has a setting for values. A page has none, and is being debugged.
    super(platform, output, platform.followsAwait ? {} : { values: true });
    this.flush = flush;
    this.isFull = () => sent > MOST_SENT;
  }

  /** A test runner's sandbox that has joined never leaves. */
  override accepts(name: string, request?: RequestName): boolean {
    if (this.isClosed) return false;
    if (!this.isFull()) return super.accepts(name, request);
    this.drop('size', request);
    return false;
  }

  override end(...args: Parameters<SpanEncoder['end']>): void {
    super.end(...args);
    const [{ id, root }] = args;
    // The process may exit on the next line.
    if (id === root) this.flush();
  }
}
