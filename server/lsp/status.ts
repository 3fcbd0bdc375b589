import { dirname } from 'node:path';
import {
  MessageType,
  NotificationType,
  ShowMessageNotification,
  type InitializeParams,
} from 'vscode-languageserver';
import { describeProblem, hidesChains, type ConfigProblem } from '../settings/config-problem.js';
import type { Session } from './session.js';

interface StatusParams {
  state: 'idle' | 'loading' | 'ready' | 'trouble';
  /** One plain sentence that says why. */
  message: string;
  /** With `trouble`: the file at fault. */
  uri?: string;
}

/** Where the library is missing, it is missing for every file, and once is enough to hear of it. */
const subjectOf = ({ kind, file }: ConfigProblem): string => (kind === 'import' ? kind : file);

const STATUS = new NotificationType<StatusParams>('chainscope/status');

/**
 * An editor may warn at every notification that it does not know, so it must ask for this one. A
 * client that gives no name is a script written for this server, and need not.
 */
export function asksForStatus({ capabilities, clientInfo }: InitializeParams): boolean {
  const { chainscopeStatus } = (capabilities.experimental ?? {}) as { chainscopeStatus?: boolean };
  return chainscopeStatus ?? !clientInfo;
}

/** Tells the client how the server is doing, and tells the user of each problem once. */
export class Status {
  readonly #session: Session;
  #lastSent = '';
  /** What the user has been told of, until it is mended. */
  #announced = new Set<string>();
  readonly #logged = new Set<string>();

  constructor(session: Session) {
    this.#session = session;
  }

  loading(): void {
    this.#send({ state: 'loading', message: 'Loading the project.' });
  }

  /** Sums up a finished round of checks. Each failure is a stack trace under a one-line summary. */
  settle(fileCount: number, problems: ConfigProblem[], failures: string[]): void {
    const { connection, uris } = this.#session;
    for (const failure of failures) {
      if (!this.#logged.has(failure)) connection.console.error(failure);
      this.#logged.add(failure);
    }
    this.#announce(problems);
    if (problems.length > 0) {
      const [first] = problems;
      this.#send({ state: 'trouble', message: this.#describe(first), uri: uris.uriOf(first.file) });
    } else if (failures.length > 0) {
      const [summary] = failures[0].split('\n', 1);
      this.#send({ state: 'trouble', message: `${summary} The log has the details.` });
    } else if (fileCount > 0) {
      this.#send({ state: 'ready', message: 'Open files are checked as you type.' });
    } else {
      this.#send({ state: 'idle', message: 'No open file uses Chainscope.' });
    }
  }

  #announce(problems: ConfigProblem[]): void {
    const { connection, showsStatus } = this.#session;
    const faults = problems.filter((problem) => !(showsStatus && hidesChains(problem)));
    for (const problem of faults) {
      if (this.#announced.has(subjectOf(problem))) continue;
      this.#announced.add(subjectOf(problem));
      // VS Code would turn `[text](command:...)` from a file into a link.
      const message = `Chainscope: ${this.#describe(problem).replaceAll('](', '] (')}`;
      const params = { type: MessageType.Warning, message } as const;
      void connection.sendNotification(ShowMessageNotification.type, params);
    }
    this.#announced = new Set(faults.map(subjectOf));
  }

  #describe(problem: ConfigProblem): string {
    const folder = this.#session.uris.folderOf(problem.file) ?? dirname(problem.file);
    return describeProblem(problem, folder);
  }

  #send(status: StatusParams): void {
    if (!this.#session.showsStatus || this.#lastSent === JSON.stringify(status)) return;
    this.#lastSent = JSON.stringify(status);
    void this.#session.connection.sendNotification(STATUS, status);
  }
}
