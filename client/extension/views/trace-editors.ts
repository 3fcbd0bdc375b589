import {
  commands,
  EventEmitter,
  ViewColumn,
  window,
  workspace,
  type Uri,
  type WebviewPanel,
} from 'vscode';
import type { OpenedSession } from '../sessions/opened-session.js';
import type { Session } from '../sessions/session.js';
import { askForTraces, openTraces } from './open-traces.js';
import { TimelinePage, type PageContext } from './timeline-page.js';

const VIEW_TYPE = 'chainscope.trace';
const KEEP_ALIVE = { retainContextWhenHidden: true };

/** Timelines of trace files and folders. */
export class TraceEditors {
  readonly #context: PageContext;
  readonly #pages = new Map<Session, TimelinePage>();
  readonly #opened = new EventEmitter<Session>();
  readonly #closed = new EventEmitter<Session>();
  readonly onDidOpen = this.#opened.event;
  readonly onDidClose = this.#closed.event;
  readonly #provider = window.registerCustomEditorProvider(
    VIEW_TYPE,
    {
      openCustomDocument: async (uri) => {
        const session = await openTraces([uri]);
        return { uri, session, dispose: () => session.close() };
      },
      resolveCustomEditor: (document, panel) => {
        this.#show((document as typeof document & { session: OpenedSession }).session, panel);
      },
    },
    { webviewOptions: KEEP_ALIVE },
  );

  constructor(context: PageContext) {
    this.#context = context;
  }

  pageOf(session: Session): TimelinePage | undefined {
    return this.#pages.get(session);
  }

  /** Opens a file of any name, which is how an OpenTelemetry file gets here. */
  async openFile(given?: Uri): Promise<void> {
    const uri = given ?? (await askForTraces('Open Trace'))[0];
    if (uri) await commands.executeCommand('vscode.openWith', uri, VIEW_TYPE);
  }

  async openFolder(): Promise<void> {
    const uris = await window.showOpenDialog({
      title: 'Open Trace Folder',
      canSelectFiles: false,
      canSelectFolders: true,
      defaultUri: workspace.workspaceFolders?.[0]?.uri,
    });
    if (!uris) return;
    const session = await openTraces(uris);
    if (session.files.length === 0) {
      session.close();
      throw new Error(`${session.name} holds no trace file.`);
    }
    const panel = window.createWebviewPanel(
      'chainscope.folder',
      session.name,
      ViewColumn.Active,
      KEEP_ALIVE,
    );
    panel.onDidDispose(() => session.close());
    this.#show(session, panel);
  }

  dispose(): void {
    for (const disposable of [this.#provider, this.#opened, this.#closed]) disposable.dispose();
  }

  #show(session: Session, panel: WebviewPanel) {
    const page = new TimelinePage(panel, 'file', this.#context);
    page.add(session);
    this.#pages.set(session, page);
    panel.onDidDispose(() => {
      this.#pages.delete(session);
      this.#closed.fire(session);
    });
    this.#opened.fire(session);
  }
}
