import type { HostMessage } from '../../messages.js';
import { causeOf } from '../cause.js';
import type { Session } from '../sessions/session.js';
import { Tail, type Slice, type SliceReader } from '../sessions/tail.js';

/** Enough to keep the page busy over a remote link, and few enough that it stays responsive. */
const MOST_UNANSWERED = 4;

/** Sends one session to a page, no faster than the page reads it. */
export class PageFeed implements SliceReader {
  readonly #session: Session;
  readonly #baseline: boolean;
  readonly #post: (message: HostMessage) => void;
  readonly #tail: Tail;
  #begun = false;
  #live = false;
  #full = false;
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
    if (this.#session.live && !this.#live) this.#describe();
    this.#unanswered++;
    this.#post({ type: 'bytes', session: this.#session.id, ...slice });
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
    this.#tail.stop();
    this.#onAnswer?.();
  }

  #describe(live = this.#session.live) {
    const { id, name } = this.#session;
    this.#live = live;
    this.#post({ type: 'session', session: { id, name, live, baseline: this.#baseline } });
  }
}
