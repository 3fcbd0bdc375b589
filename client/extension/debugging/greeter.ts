import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { UNLISTED, type InspectorConnection } from './inspector-connection.js';
import * as scripts from './target-scripts.js';

/** What a greeting depends on. */
export interface Greeted {
  readonly isPage: boolean;
  readonly pausesOnFailure: boolean;
  /** The file of the script that gives a page its tracer. */
  readonly pageAgent: string;
  /** Whether this window reads the traces that a program writes to `folder`. */
  reads(folder: string | undefined): boolean;
}

const START_UP_TRIES = 50;
const START_UP_WAIT_MS = 100;

/** Makes the editor known in a process or a page, and learns what there is to know of a process. */
export class Greeter {
  pid: number | undefined;
  /** How many milliseconds its clock is ahead of this machine's. */
  clockAhead = 0;
  wantsRecords = true;
  readonly #connection: InspectorConnection;
  readonly #program: Greeted;
  #documentScripts: string[] = [];

  constructor(connection: InspectorConnection, program: Greeted) {
    this.#connection = connection;
    this.#program = program;
  }

  async greet(): Promise<void> {
    if (this.#program.isPage) {
      await Promise.all([this.#bind(), this.#greetNewDocuments()]);
      // This fails between two documents, and the next one is greeted anyway.
      await Promise.allSettled(this.#pageSources().map((text) => this.#connection.evaluate(text)));
    } else {
      await this.#describeProcess();
      await Promise.all([this.#bind(), this.#connection.evaluate(this.#greeting())]);
    }
  }

  async updatePauseOnFailure(): Promise<void> {
    const { isPage, pausesOnFailure } = this.#program;
    if (isPage) await this.#greetNewDocuments();
    await this.#connection.evaluate(
      `(${scripts.EDITOR} ?? {}).pausesOnFailure = ${pausesOnFailure}`,
    );
  }

  /** A process that waits for a debugger has no `process` at first. */
  async #describeProcess(triesLeft = START_UP_TRIES): Promise<void> {
    const asked = Date.now();
    const facts = await this.#connection.evaluate<scripts.ProcessFacts | undefined>(
      scripts.DESCRIBE_PROCESS,
    );
    if (!facts) {
      if (triesLeft === 0) throw new Error('It is no Node process.');
      await sleep(START_UP_WAIT_MS);
      return this.#describeProcess(triesLeft - 1);
    }
    this.pid = facts.pid;
    // No more than is certain, so on one machine it is 0.
    this.clockAhead = Math.max(0, facts.now - Date.now()) + Math.min(0, facts.now - asked);
    this.wantsRecords = !this.#program.reads(facts.folder);
  }

  /** V8 installs a binding only while it is new. */
  #bind() {
    const binding = { name: scripts.BINDING };
    return Promise.all([
      this.#connection.send('Runtime.removeBinding', binding),
      this.#connection.send('Runtime.addBinding', binding),
    ]);
  }

  async #greetNewDocuments() {
    const send = (method: string, params: object) =>
      this.#connection.send<{ identifier: string }>(`Page.${method}OnNewDocument`, params);
    const outdated = this.#documentScripts.splice(0);
    // A worker has no documents, and refuses.
    await Promise.allSettled([
      ...outdated.map((identifier) => send('removeScriptToEvaluate', { identifier })),
      ...this.#pageSources().map(async (source) => {
        this.#documentScripts.push((await send('addScriptToEvaluate', { source })).identifier);
      }),
    ]);
  }

  #pageSources() {
    const agent = readFileSync(this.#program.pageAgent, 'utf8');
    return [this.#greeting() + UNLISTED, scripts.LEND_PAUSE, agent];
  }

  #greeting() {
    return scripts.greeting(this.wantsRecords, this.#program.pausesOnFailure);
  }
}
