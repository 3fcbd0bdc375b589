import { languages, LanguageStatusSeverity, Uri } from 'vscode';
import { withoutIcons, withoutLinks } from '../plain-text.js';
import { SOURCE_DOCUMENTS } from './languages.js';

/** The parameters of the server's `chainscope/status` notification. */
export interface ServerStatus {
  state: 'idle' | 'loading' | 'ready' | 'trouble';
  message: string;
  /** The file at fault. */
  uri?: string;
}

/** Says, among the status bar's language items, what the checks are doing and why. */
export class StatusItem {
  readonly #item = languages.createLanguageStatusItem('chainscope.status', SOURCE_DOCUMENTS);

  constructor() {
    this.#item.name = 'Chainscope';
    this.showStarting();
  }

  show({ state, message, uri }: ServerStatus): void {
    const item = this.#item;
    item.text = `Chainscope: ${state === 'trouble' ? 'in trouble' : state}`;
    item.detail = withoutIcons(withoutLinks(message));
    item.busy = state === 'loading';
    item.severity = LanguageStatusSeverity[state === 'trouble' ? 'Warning' : 'Information'];
    item.command = uri
      ? { title: 'Open File', command: 'vscode.open', arguments: [Uri.parse(uri)] }
      : { title: 'Show Log', command: 'chainscope.showLog' };
  }

  showStarting(): void {
    this.show({ state: 'loading', message: 'Starting the language server.' });
  }

  showStopped(): void {
    this.show({ state: 'trouble', message: 'The language server stopped. Its log says why.' });
    this.#item.severity = LanguageStatusSeverity.Error;
    this.#item.command = { title: 'Restart', command: 'chainscope.restartServer' };
  }

  dispose(): void {
    this.#item.dispose();
  }
}
