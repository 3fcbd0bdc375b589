import { join } from 'node:path';
import {
  Emitter,
  TextDocuments,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LibraryUse } from '../files/library-use.js';
import { isInstalled } from '../files/paths.js';
import { holdsCode } from '../files/walk.js';
import { AnalysisThread } from './analysis-thread.js';
import { Uris } from './uris.js';

/** A document that is open in the editor, with the path that the analysis knows it by. */
export interface OpenFile {
  file: string;
  document: TextDocument;
}

/** What every feature needs: the client, its open files, and the thread that analyses them. */
export class Session {
  readonly connection: Connection;
  readonly serverFolder: string;
  readonly uris = new Uris();
  readonly libraryUse = new LibraryUse();
  readonly thread: AnalysisThread;
  capabilities: ClientCapabilities = {};
  /** Whether the client takes `chainscope/status`. */
  showsStatus = false;

  /** By URI, the one changed longest ago first. */
  readonly #open = new Map<string, OpenFile>();
  readonly #changes = new Emitter<{
    kind: 'opened' | 'edited' | 'saved' | 'closed';
    uri: string;
  }>();
  readonly onDidChange = this.#changes.event;

  constructor(connection: Connection, serverFolder: string) {
    this.connection = connection;
    this.serverFolder = serverFolder;
    this.thread = new AnalysisThread(join(serverFolder, 'worker.cjs'));

    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => this.#take(document));
    documents.onDidSave(({ document: { uri } }) => this.#changes.fire({ kind: 'saved', uri }));
    documents.onDidClose(({ document }) => this.#drop(document));
    documents.listen(connection);
  }

  get openFiles(): OpenFile[] {
    return [...this.#open.values()].reverse();
  }

  /** The open files that may use the library, the last changed first. */
  get relevantFiles(): OpenFile[] {
    return this.openFiles.filter((open) => this.#isRelevant(open));
  }

  /** The workspace folders that may use the library. */
  get relevantFolders(): string[] {
    return this.uris.folders.filter((folder) => this.#mayReachLibrary(`${folder}/package.json`));
  }

  /** An open file, if it may use the library. Only such a file is ever worth the compiler. */
  relevantFile(uri: string): OpenFile | undefined {
    const open = this.#open.get(uri);
    return open && this.#isRelevant(open) ? open : undefined;
  }

  #isRelevant({ file, document }: OpenFile): boolean {
    if (!holdsCode(file) || isInstalled(file)) return false;
    return this.#mayReachLibrary(file) || this.libraryUse.isImportedBy(file, document.getText());
  }

  #mayReachLibrary(file: string): boolean {
    if (this.libraryUse.reaches(file)) return true;
    const folder = this.uris.folderOf(file);
    return folder !== undefined && this.libraryUse.isUnder(folder);
  }

  #take(document: TextDocument): void {
    const { uri, languageId } = document;
    const known = this.#open.get(uri);
    const file = known?.file ?? this.uris.open(uri, languageId);
    if (file === undefined) return;
    this.#open.delete(uri);
    this.#open.set(uri, { file, document });
    this.thread.setText(file, document.getText());
    this.#changes.fire({ kind: known ? 'edited' : 'opened', uri });
  }

  #drop({ uri }: TextDocument): void {
    const open = this.#open.get(uri);
    if (!open) return;
    this.#open.delete(uri);
    this.uris.close(open.file);
    this.thread.setText(open.file, undefined);
    this.#changes.fire({ kind: 'closed', uri });
  }
}
