import {
  languages,
  workspace,
  type Disposable,
  type LogOutputChannel,
  type TextDocument,
} from 'vscode';
import type { LanguageClient, Middleware, StaticFeature } from 'vscode-languageclient/node';
import { SOURCE_DOCUMENTS } from './languages.js';
import { keepOutOfBreadcrumbs } from './outline.js';
import { linkToRenderedPage, registerRulePages } from './rule-pages.js';
import { StatusItem, type ServerStatus } from './status-item.js';

const middleware: Middleware = {
  handleDiagnostics(uri, diagnostics, next) {
    diagnostics.forEach(linkToRenderedPage);
    next(uri, diagnostics);
  },
  async provideDocumentSymbols(document, token, next) {
    const symbols = await next(document, token);
    symbols?.forEach(keepOutOfBreadcrumbs);
    return symbols;
  },
};

const askForStatus: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { chainscopeStatus: true };
  },
  initialize() {},
  getState: () => ({ kind: 'static' }),
  clear() {},
};

/** Runs the language server, from the moment that the first source file is open. */
export class LanguageServer {
  readonly #module: string;
  readonly #log: LogOutputChannel;
  readonly #status = new StatusItem();
  readonly #opening: Disposable;
  readonly #rulePages: Disposable;
  #client: Promise<LanguageClient> | undefined;

  constructor(module: string, log: LogOutputChannel) {
    this.#module = module;
    this.#log = log;
    this.#rulePages = registerRulePages(module);
    const startFor = (document: TextDocument) => {
      if (languages.match(SOURCE_DOCUMENTS, document)) this.#client ??= this.#start();
    };
    this.#opening = workspace.onDidOpenTextDocument(startFor);
    workspace.textDocuments.forEach(startFor);
  }

  async restart(): Promise<void> {
    this.#client = this.#stop().then(() => this.#start());
    await this.#client;
  }

  async dispose(): Promise<void> {
    this.#opening.dispose();
    this.#rulePages.dispose();
    await this.#stop();
    this.#status.dispose();
  }

  async #start() {
    // Loaded late, so that a window with no JavaScript in it does not pay for it.
    const { LanguageClient, State, TransportKind } = await import('vscode-languageclient/node');
    const client = new LanguageClient(
      'chainscope',
      'Chainscope',
      { module: this.#module, transport: TransportKind.ipc },
      { documentSelector: SOURCE_DOCUMENTS, outputChannel: this.#log, middleware },
    );
    client.registerFeature(askForStatus);
    client.onNotification('chainscope/status', (status: ServerStatus) => this.#status.show(status));
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Starting) this.#status.showStarting();
      else if (newState !== State.Running) this.#status.showStopped();
    });
    // The client tells the user of a failed start itself.
    await client.start().catch(() => this.#status.showStopped());
    return client;
  }

  async #stop() {
    const client = await this.#client;
    await client?.dispose().catch((error: unknown) => this.#log.warn(String(error)));
  }
}
