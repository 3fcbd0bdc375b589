import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, onTestFinished, vi } from 'vitest';
import { createProtocolConnection, ResponseError } from 'vscode-languageserver-protocol/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { dist } from '../../scripts/paths.mjs';
import { workspaceFolder } from './workspace-folder.js';

const CAPABILITIES = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
  },
  textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
};

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

/** Starts the bundled server on a folder, and speaks LSP to it as an editor does. */
export async function startEditor(folder, options = {}) {
  const { capabilities = CAPABILITIES, command = [join(dist, 'server/server.cjs'), '--stdio'] } =
    options;
  const {
    roots = [pathToFileURL(folder.path).href],
    settings = {},
    atEnd = onTestFinished,
  } = options;
  const { clientInfo, refuses = [] } = options;
  const server = spawn(process.execPath, command, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  const connection = createProtocolConnection(server.stdout, server.stdin);
  atEnd(async () => {
    connection.dispose();
    server.kill();
    await exited;
  });

  const heard = [];
  connection.onNotification((method, params) => void heard.push({ method, params }));
  connection.onRequest((method, params) => {
    heard.push({ method, params });
    if (refuses.includes(method)) return new ResponseError(-32601, 'Not here.');
    return method === 'workspace/configuration'
      ? params.items.map(({ section }) => settings[section])
      : null;
  });
  connection.listen();
  const workspaceFolders = roots.map((uri) => ({ uri, name: uri }));
  await options.beforeInitialize?.(connection);
  await connection.sendRequest('initialize', {
    processId: null,
    clientInfo,
    rootUri: null,
    capabilities,
    workspaceFolders,
  });
  await connection.sendNotification('initialized', {});

  const editor = {
    exited,
    request: (method, params) => connection.sendRequest(method, params),
    notify: (method, params) => void connection.sendNotification(method, params),
    /** The parameters of everything that the server has sent under this method. */
    heard: (method) => heard.filter((each) => each.method === method).map(({ params }) => params),
    uriOf: (name) => pathToFileURL(join(folder.path, name)).href,
    status: (state) =>
      eventually(() => {
        const latest = editor.heard('chainscope/status').at(-1);
        if (latest?.state !== state) throw new Error(`The status is ${JSON.stringify(latest)}.`);
        return latest;
      }),
    open: (name, text = readFileSync(join(folder.path, name), 'utf8')) =>
      editor.openUri(
        editor.uriOf(name),
        text,
        /\.[cm]?js$/.test(name) ? 'javascript' : 'typescript',
      ),
    openUri: (uri, text, languageId = 'typescript') => openDocument(editor, uri, text, languageId),
    reportChange: (name) =>
      editor.notify('workspace/didChangeWatchedFiles', {
        changes: [{ uri: editor.uriOf(name), type: 2 }],
      }),
  };
  return editor;
}

/**
 * One server for a file's tests, since its start is most of what a test costs. The function that
 * this returns gives a test a package of its own, and closes the test's documents when it ends.
 */
export function sharedEditor(options = {}) {
  const endings = [];
  const atEnd = (ending) => endings.unshift(ending);
  afterAll(async () => {
    for (const ending of endings) await ending();
  });
  let root, started;
  let count = 0;

  return async (files = {}) => {
    root ??= workspaceFolder({}, { atEnd });
    const editor = await (started ??= startEditor(root, { ...options, atEnd }));
    const home = `package${++count}`;
    const write = (more) =>
      root.write(
        Object.fromEntries(Object.entries(more).map(([name, text]) => [`${home}/${name}`, text])),
      );
    const closing = (document) => {
      onTestFinished(document.close);
      return document;
    };
    write({ 'package.json': {}, ...files });
    return {
      ...editor,
      write,
      uriOf: (name) => editor.uriOf(`${home}/${name}`),
      reportChange: (name) => editor.reportChange(`${home}/${name}`),
      open: (name, text) => closing(editor.open(`${home}/${name}`, text)),
      openUri: (...document) => closing(editor.openUri(...document)),
    };
  };
}

function openDocument(editor, uri, text, languageId) {
  const model = TextDocument.create(uri, languageId, 1, text);
  const textDocument = { uri };
  editor.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });

  /** `mark` is some of the text, with `|` where the cursor is if not at its start. */
  function positionOf(mark) {
    const start = model.getText().indexOf(mark.replace('|', ''));
    if (start < 0) throw new Error(`There is no ${mark} in the document.`);
    return model.positionAt(start + Math.max(0, mark.indexOf('|')));
  }

  function change(range, replacement) {
    const contentChanges = [{ range, text: replacement }];
    TextDocument.update(model, contentChanges, model.version + 1);
    editor.notify('textDocument/didChange', {
      textDocument: { uri, version: model.version },
      contentChanges,
    });
  }

  const document = {
    uri,
    text: (range) => model.getText(range),
    positionOf,
    ask: (method, params) => editor.request(`textDocument/${method}`, { textDocument, ...params }),
    askAt: (method, mark, params) =>
      document.ask(method, { position: positionOf(mark), ...params }),
    replace(old, replacement) {
      const start = positionOf(old);
      change({ start, end: model.positionAt(model.offsetAt(start) + old.length) }, replacement);
    },
    apply({ edit }) {
      for (const { range, newText } of edit.documentChanges[0].edits.toReversed())
        change(range, newText);
    },
    close: () => editor.notify('textDocument/didClose', { textDocument }),
    published: () =>
      editor.heard('textDocument/publishDiagnostics').filter((each) => each.uri === uri),
    /** The latest diagnostics of the text as it is now. */
    diagnostics: () =>
      eventually(() => {
        const latest = document.published().at(-1);
        if (latest?.version !== model.version) throw new Error('No diagnostics came.');
        return latest.diagnostics;
      }),
    /** Each diagnostic as its rule and the text under it. */
    squiggles: async () =>
      (await document.diagnostics()).map(({ code, range }) => `${code}: ${model.getText(range)}`),
    fixesFor: ({ range }, only) =>
      document.ask('codeAction', { range, context: { diagnostics: [], only } }),
  };
  return document;
}
