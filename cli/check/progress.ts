const IN_TERMINAL = { firstAfter: 500, every: 100 };
const IN_LOG = { firstAfter: 10_000, every: 10_000 };
const CLEAR_LINE = '\r\u001B[K';

/** Shows on standard error how far a long check is: on one line in a terminal, seldom in a log. */
export class Progress {
  readonly #stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'>;
  #dueAt: number;
  #isShown = false;

  constructor(stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr) {
    this.#stream = stream;
    this.#dueAt = performance.now() + this.#pace.firstAfter;
  }

  /** The check never yields to a timer, so it calls this as it goes. */
  show(done: number, total: number): void {
    if (performance.now() < this.#dueAt) return;
    this.#dueAt = performance.now() + this.#pace.every;
    const text = done === 0 ? `Loading ${total} files…` : `Checked ${done} of ${total} files…`;
    this.#isShown = this.#pace === IN_TERMINAL;
    this.#stream.write(this.#isShown ? CLEAR_LINE + text : `${text}\n`);
  }

  clear(): void {
    if (this.#isShown) this.#stream.write(CLEAR_LINE);
    this.#isShown = false;
  }

  get #pace() {
    return this.#stream.isTTY && process.env.TERM !== 'dumb' ? IN_TERMINAL : IN_LOG;
  }
}
