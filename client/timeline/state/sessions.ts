import { computed, signal } from '@preact/signals';
import { TraceReader, type Trace } from '../../../trace/index.js';
import type { HostMessage, SessionInfo } from '../../messages.js';

/** A session's trace, and how far it has been read. */
export class Session {
  private readonly reader = new TraceReader();
  readonly trace: Trace = this.reader.trace;
  /** The processes stopped in the debugger; `undefined` stands for one whose id is not known. */
  readonly paused = new Set<number | undefined>();
  /** Bytes read since nothing was last pending, and bytes still to come. */
  readonly progress = { read: 0, pending: 0 };

  constructor(public info: SessionInfo) {}

  get hasBegun() {
    return this.trace.version > 0;
  }

  get isLoading() {
    return this.progress.pending > 0;
  }

  read({ file, bytes, pending, last }: Extract<HostMessage, { type: 'bytes' }>) {
    this.reader.write(file, bytes);
    if (last) this.reader.end(file);
    const done = pending === 0 || this.trace.isFull;
    if (done) this.reader.settle();
    this.progress.read = done ? 0 : this.progress.read + bytes.length;
    this.progress.pending = done ? 0 : pending;
  }
}

/** A span, with the session that it is in. */
export interface SessionSpan {
  session: Session;
  span: number;
}

/** Every session, in the order that they began. */
export const sessions = signal<readonly Session[]>([]);

/** The sessions whose runs are listed. */
export const listedSessions = computed(() => sessions.value.filter(({ info }) => !info.baseline));

export const sessionWith = (id: string) => sessions.value.find(({ info }) => info.id === id);
