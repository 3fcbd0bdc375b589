import { Worker } from 'node:worker_threads';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { Answer, Arguments, Query, Question, Reply } from './thread-messages.js';

const LIMITS = {
  // Each keystroke makes a new type checker. A small nursery keeps the dead ones from piling up.
  maxYoungGenerationSizeMb: 16,
  // From 2 GB on, V8 lets a heap grow to four times what is alive. Below that, to twice.
  maxOldGenerationSizeMb: 2000,
  // The checker recurses once for each call in a chain.
  stackSizeMb: 16,
};

const cancellation = () => new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');

/** The thread that holds the compiler. The first question starts it, also after a stop or a crash. */
export class AnalysisThread {
  readonly #script: string;
  readonly #buffers = new Map<string, string>();
  #unsent = new Map<string, string | undefined>();
  #running?: { worker: Worker; waiting: Map<number, (reply: Reply) => void> };
  #lastId = 0;

  constructor(script: string) {
    this.#script = script;
  }

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  /** Notes a buffer's text, or that it closed. The thread hears of it with the next question. */
  setText(file: string, text: string | undefined): void {
    if (text === undefined) this.#buffers.delete(file);
    else this.#buffers.set(file, text);
    if (this.#running) this.#unsent.set(file, text);
  }

  async ask<Name extends Query>(
    token: CancellationToken,
    query: Name,
    ...args: Arguments<Name>
  ): Promise<Answer<Name>> {
    if (token.isCancellationRequested) throw cancellation();
    const { worker, waiting } = (this.#running ??= this.#start());
    const id = ++this.#lastId;
    const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const listener = token.onCancellationRequested(() => Atomics.store(cancelled, 0, 1));
    worker.postMessage({ id, query, args, cancelled, buffers: this.#unsent } satisfies Question);
    this.#unsent = new Map();

    const reply = await new Promise<Reply>((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    listener.dispose();
    if (token.isCancellationRequested) throw cancellation();
    if ('error' in reply) throw new Error(reply.error);
    return reply.answer as Answer<Name>;
  }

  /** Frees the compiler and all projects, unless an answer is still awaited. */
  stopIfIdle(): void {
    if (this.#running?.waiting.size !== 0) return;
    void this.#running.worker.terminate();
    this.#running = undefined;
  }

  #start() {
    const worker = new Worker(this.#script, { resourceLimits: LIMITS });
    const waiting = new Map<number, (reply: Reply) => void>();
    worker.on('message', (reply: Reply) => waiting.get(reply.id)?.(reply));
    worker.on('error', (error) => {
      if (this.#running?.worker === worker) this.#running = undefined;
      for (const [id, resolve] of waiting) resolve({ id, error: error.stack ?? error.message });
    });
    this.#unsent = new Map(this.#buffers);
    return { worker, waiting };
  }
}
