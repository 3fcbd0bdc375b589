import { basename } from 'node:path';
import {
  CancellationTokenSource,
  DiagnosticSeverity,
  type CancellationToken,
  type Diagnostic,
} from 'vscode-languageserver';
import type { ConfigProblem } from '../settings/config-problem.js';
import type { LocatedFinding, Report } from '../reporting/report.js';
import { ruleDocsUrl } from '../reporting/rule-docs.js';
import { DEBOUNCE_MS } from './debounce.js';
import type { OpenFile, Session } from './session.js';
import { Status } from './status.js';

export function toDiagnostic(finding: LocatedFinding, session: Session): Diagnostic {
  const { range, rule, severity, message, related } = finding;
  // An editor that follows links hands them to a browser. Any other can only show the file's text.
  const { codeDescriptionSupport } = session.capabilities.textDocument?.publishDiagnostics ?? {};
  const href = ruleDocsUrl(session.serverFolder, rule, codeDescriptionSupport ? 'html' : 'md');
  return {
    range,
    message,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'chainscope',
    code: rule,
    codeDescription: { href },
    relatedInformation: related.map(({ file, range, message }) => ({
      location: { uri: session.uris.uriOf(file), range },
      message,
    })),
  };
}

/** Checks the open files in rounds. Any change ends the round under way, and starts another. */
export class Diagnostics {
  readonly #session: Session;
  readonly #status: Status;
  /** What the client now shows, by URI. */
  readonly #published = new Map<string, string>();
  #round = new CancellationTokenSource();
  #timer: NodeJS.Timeout | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.#status = new Status(session);
    session.onDidChange(({ kind, uri }) => {
      if (kind === 'closed') this.#clear(uri);
      if (kind !== 'saved') this.checkAgain(kind === 'edited' ? DEBOUNCE_MS : 0);
    });
  }

  checkAgain(delay = 0): void {
    this.#round.cancel();
    this.#round = new CancellationTokenSource();
    const { token } = this.#round;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#checkOpenFiles(token), delay);
  }

  async #checkOpenFiles(token: CancellationToken): Promise<void> {
    const files = this.#session.relevantFiles;
    const uris = files.map(({ document }) => document.uri);
    for (const uri of this.#published.keys()) if (!uris.includes(uri)) this.#clear(uri);
    if (uris.some((uri) => !this.#published.has(uri))) this.#status.loading();

    const problems: ConfigProblem[] = [];
    const failures: string[] = [];
    for (const open of files) {
      const report = await this.#check(open.file, token);
      if (token.isCancellationRequested) return;
      this.#publish(open, report.findings);
      problems.push(...report.problems);
      failures.push(...report.failures);
    }
    this.#status.settle(files.length, problems, failures);
  }

  async #check(file: string, token: CancellationToken): Promise<Report> {
    try {
      return await this.#session.thread.ask(token, 'check', file);
    } catch (error) {
      const failure = `${basename(file)} could not be checked.\n${(error as Error).message}`;
      return { findings: [], problems: [], failures: [failure] };
    }
  }

  #publish({ document: { uri, version } }: OpenFile, findings: LocatedFinding[]): void {
    const diagnostics = findings.map((finding) => toDiagnostic(finding, this.#session));
    const params = { uri, version, diagnostics };
    if (this.#published.get(uri) === JSON.stringify(params)) return;
    this.#published.set(uri, JSON.stringify(params));
    void this.#session.connection.sendDiagnostics(params);
  }

  #clear(uri: string): void {
    if (!this.#published.delete(uri)) return;
    void this.#session.connection.sendDiagnostics({ uri, diagnostics: [] });
  }
}
