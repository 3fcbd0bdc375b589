import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { env } from 'vscode';
import type { HostMessage } from '../../messages.js';
import { causeOf } from '../cause.js';
import type { Session } from '../sessions/session.js';
import { Tail, type Slice, type SliceReader } from '../sessions/tail.js';

/** Enough to keep the page busy over a remote link, and few enough that it stays responsive. */
const MOST_UNANSWERED = 8;
/** A message costs much whatever its size, so a page that is behind gets large ones. */
const SLICE_BYTES = 2 ** 20;
const LEAST_PACKED_BYTES = 16_384;

/** Sends one session to a page, no faster than the page reads it. */
export class PageFeed implements SliceReader {
  readonly buffer = new Uint8Array(SLICE_BYTES);
  readonly #session: Session;
  readonly #baseline: boolean;
  readonly #post: (message: HostMessage) => void;
  readonly #tail: Tail;
  #begun = false;
  #live = false;
  #full = false;
  #stopped = false;
  #unanswered = 0;
  #onAnswer: (() => void) | undefined;

  constructor(session: Session, baseline: boolean, post: (message: HostMessage) => void) {
    this.#session = session;
    this.#baseline = baseline;
    this.#post = post;
    this.#tail = new Tail(session, this);
  }

  begin(): void {
    if (this.#begun) this.#post({ type: 'remove', session: this.#session.id });
    this.#begun = true;
    this.#full = false;
    this.#describe();
  }

  get wantsBytes(): boolean {
    return !this.#full;
  }

  async take(slice: Slice): Promise<void> {
    const content = await forTheLink(slice.bytes);
    if (this.#stopped) return;
    if (this.#session.live && !this.#live) this.#describe();
    this.#unanswered++;
    this.#post({ type: 'bytes', session: this.#session.id, ...slice, ...content });
    if (this.#unanswered >= MOST_UNANSWERED) {
      await new Promise<void>((resolve) => (this.#onAnswer = resolve));
    }
  }

  /** A program's end is told after its last bytes, or its last steps would look cut off. */
  caughtUp(live: boolean): void {
    if (live !== this.#live) this.#describe(live);
  }

  fail(file: string, error: unknown): void {
    const text = `${file} could not be read: ${causeOf(error)}`;
    this.#post({ type: 'notice', text, session: this.#session.id });
  }

  /** The page has read a slice. */
  answered(full: boolean): void {
    this.#full ||= full;
    this.#unanswered--;
    this.#onAnswer?.();
  }

  /** Resolves when all that is on disk has been sent. */
  catchUp(): Promise<void> {
    return this.#tail.catchUp();
  }

  stop(): void {
    this.#stopped = true;
    this.#tail.stop();
    this.#onAnswer?.();
  }

  #describe(live = this.#session.live) {
    const { id, name } = this.#session;
    this.#live = live;
    this.#post({ type: 'session', session: { id, name, live, baseline: this.#baseline } });
  }
}

/** A remote window's link carries far less than a busy program writes, and a trace packs to a fifth. */
async function forTheLink(bytes: Uint8Array): Promise<{ bytes: Uint8Array; unpacked?: number }> {
  if (env.remoteName === undefined || bytes.length < LEAST_PACKED_BYTES)
    return { bytes: bytes.slice() };
  const packed = await promisify(deflateRaw)(bytes, { level: 1, chunkSize: 2 ** 18 });
  // A copy, since a message takes along all of the memory that a view lies in.
  return { bytes: new Uint8Array(packed), unpacked: bytes.length };
}
