import { EventEmitter } from 'node:events';
import { TraceReader, type Trace } from '../../../trace/index.js';
import type { Session } from './session.js';
import { SLICE_BYTES } from './slices.js';
import { Tail, type Slice, type SliceReader } from './tail.js';

/** Passes a slice to a trace reader. */
export function feed(reader: TraceReader, { file, bytes, last }: Slice): void {
  reader.write(file, bytes);
  if (last) reader.end(file);
}

/** The spans of a session, without their values, kept up to date in the extension host. */
export class Reading extends EventEmitter<{ change: [] }> implements SliceReader {
  static readonly #shared = new Map<Session, Reading>();
  readonly session: Session;
  readonly buffer = new Uint8Array(SLICE_BYTES);
  readonly #tail: Tail;
  #reader = new TraceReader({ values: false });
  #users = 0;

  private constructor(session: Session) {
    super();
    this.session = session;
    this.#tail = new Tail(session, this);
  }

  /** A session is read once for all who need it. Each calls `release` when done. */
  static of(session: Session): Reading {
    const reading = Reading.#shared.get(session) ?? new Reading(session);
    Reading.#shared.set(session, reading);
    reading.#users++;
    return reading;
  }

  release(): void {
    if (--this.#users > 0) return;
    this.#tail.stop();
    Reading.#shared.delete(this.session);
  }

  get trace(): Trace {
    return this.#reader.trace;
  }

  get wantsBytes(): boolean {
    return !this.trace.isFull;
  }

  catchUp(): Promise<void> {
    return this.#tail.catchUp();
  }

  begin(): void {
    this.#reader = new TraceReader({ values: false });
  }

  take(slice: Slice): void {
    const toCome = slice.bytes.length + slice.pending;
    this.trace.store.expect(this.session.size - toCome, toCome, this.session.live);
    feed(this.#reader, slice);
  }

  caughtUp(): void {
    this.#reader.settle();
    this.emit('change');
  }
}
