import {
  CodeActionKind,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { FIX_ALL, serveCodeActions } from './code-actions.js';
import { Diagnostics } from './diagnostics.js';
import { watchDisk } from './disk-changes.js';
import { releaseWhenIdle } from './idle-release.js';
import { serveNavigation } from './navigation.js';
import { Session } from './session.js';
import { asksForStatus } from './status.js';
import { serveCompletions, serveHovers, serveInlayHints } from './typing-help.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
  completionProvider: { triggerCharacters: ["'", '"'] },
  hoverProvider: true,
  inlayHintProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: { label: 'Chainscope' },
  workspaceSymbolProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

const urisOf = (folders: readonly { uri: string }[]): string[] => folders.map(({ uri }) => uri);

/** Serves a client. `serverFolder` holds the built analysis and the compiler's library files. */
export function serve(connection: Connection, serverFolder: string): void {
  const session = new Session(connection, serverFolder);
  const diagnostics = new Diagnostics(session);

  connection.onInitialize((params) => {
    const { capabilities, workspaceFolders, rootUri } = params;
    session.capabilities = capabilities;
    session.showsStatus = asksForStatus(params);
    session.uris.changeFolders(urisOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
    return { capabilities: CAPABILITIES, serverInfo: { name: 'chainscope' } };
  });

  connection.onInitialized(() => {
    const refreshHints = serveInlayHints(session);
    watchDisk(session, () => {
      diagnostics.checkAgain();
      refreshHints();
    });
    if (session.capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        session.uris.changeFolders(urisOf(added), urisOf(removed));
        diagnostics.checkAgain();
      });
    }
    diagnostics.checkAgain();
  });

  serveCodeActions(session);
  serveCompletions(session);
  serveHovers(session);
  serveNavigation(session);
  releaseWhenIdle(session);
  connection.listen();
}
