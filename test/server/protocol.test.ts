import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { markupFor } from '../../server/lsp/markup.js';
import { eventually, startEditor } from './editor.js';
import { BAD_KEY, SMALL_TSCONFIG, workspaceFolder } from './workspace-folder.js';

const FLAGGED = ['unknown-hook-key: befor'];
const bare = (files) => workspaceFolder({ ...SMALL_TSCONFIG, ...files }, { installed: false });

test('a request is refused before `initialize` and after `shutdown`, and a notification dropped', async () => {
  const folder = workspaceFolder();
  const uri = pathToFileURL(`${folder.path}/a.ts`).href;
  async function beforeInitialize(connection) {
    const textDocument = { uri, languageId: 'typescript', version: 1, text: BAD_KEY };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
    for (const method of ['workspace/symbol', 'shutdown', 'no/such']) {
      await expect(connection.sendRequest(method, {})).rejects.toMatchObject({ code: -32002 });
    }
  }
  const editor = await startEditor(folder, { beforeInitialize });
  const outline = () => editor.request('textDocument/documentSymbol', { textDocument: { uri } });
  expect(await outline()).toBeNull();
  await expect(editor.request('initialize', {})).rejects.toMatchObject({ code: -32600 });

  await editor.request('shutdown');
  await expect(outline()).rejects.toMatchObject({ code: -32600 });
  editor.notify('exit');
  expect(await editor.exited).toEqual([0, null]);
});

test('a client that refuses every request still hears of an install in a sibling package', async () => {
  const folder = bare({ 'core/index.ts': "export * from 'chainscope';", 'core/package.json': {} });
  folder.write({
    'tsconfig.json': { compilerOptions: { lib: ['es2022'], paths: { core: ['./core'] } } },
  });
  const dynamic = { dynamicRegistration: true };
  const editor = await startEditor(folder, {
    capabilities: {
      workspace: {
        configuration: true,
        didChangeWatchedFiles: dynamic,
        didChangeConfiguration: dynamic,
      },
    },
    refuses: ['client/registerCapability', 'workspace/configuration'],
  });
  const text = `${BAD_KEY.replace('{ run }', '{ pipe, run }').replace('chainscope', 'core')}pipe(String);`;
  const document = editor.open('app/a.ts', text);
  expect(await document.askAt('hover', 'run(')).toBeNull();

  folder.install('core/node_modules/chainscope');
  expect(await document.squiggles()).toEqual(FLAGGED);
  const range = { start: document.positionOf('import'), end: document.positionOf('String);|') };
  expect(await document.ask('inlayHint', { range })).toHaveLength(1);
});

test("a workspace of one package is checked when its tsconfig or an import leads to a sibling's install", async () => {
  const folder = bare({
    'core/index.ts': "export * from 'chainscope';",
    'one/tsconfig.json': { compilerOptions: { lib: ['es2022'], paths: { '~/*': ['../core/*'] } } },
  });
  folder.install('core/node_modules/chainscope');
  const roots = ['one', 'two'].map((name) => pathToFileURL(`${folder.path}/${name}`).href);
  const editor = await startEditor(folder, { roots });
  const documents = [
    editor.open('one/a.ts', BAD_KEY.replace('chainscope', '~/index')),
    editor.open('two/a.ts', BAD_KEY.replace('chainscope', '../core')),
  ];
  for (const document of documents) expect(await document.squiggles()).toEqual(FLAGGED);
});

test('an editor gets only what it takes: plain text, a page for its browser, and no status', async () => {
  const folder = bare({});
  const textDocument = {
    hover: { contentFormat: ['plaintext'] },
    completion: { completionItem: { documentationFormat: ['plaintext'] } },
    publishDiagnostics: { codeDescriptionSupport: true },
  };
  const editor = await startEditor(folder, {
    clientInfo: { name: 'emacs' },
    capabilities: { textDocument },
  });
  const text = BAD_KEY.replace('run(', 'const hooks = { mid() {}, befor() {}, af };\nrun(').replace(
    '{ befor() {} }',
    'hooks',
  );
  const [document] = ['a.ts', 'b.ts'].map((name) => editor.open(name, text));
  await eventually(() => expect(editor.heard('window/showMessage')).not.toEqual([]));

  folder.install();
  editor.reportChange('package.json');
  await eventually(async () => expect(await document.diagnostics()).not.toEqual([]));
  const [{ codeDescription }] = await document.diagnostics();
  expect(readFileSync(new URL(codeDescription.href), 'utf8')).toMatch(
    /<h1>unknown-hook-key<\/h1>.*<pre>/s,
  );
  const plainText = { kind: 'plaintext', value: expect.stringMatching(/^[^`*]+$/) };
  expect((await document.askAt('hover', 'm|id')).contents).toEqual(plainText);
  expect((await document.askAt('completion', 'af| }'))[0].documentation).toEqual(plainText);
  expect(editor.heard('chainscope/status')).toEqual([]);
  expect(editor.heard('window/showMessage')).toMatchObject([
    { message: expect.stringContaining("Cannot find 'chainscope'") },
  ]);
});

test('an editor that asks for the status gets it', async () => {
  const capabilities = { experimental: { chainscopeStatus: true } };
  const editor = await startEditor(bare({}), { clientInfo: { name: 'emacs' }, capabilities });
  expect(await editor.status('idle')).toMatchObject({ message: 'No open file uses Chainscope.' });
});

test("as plain text, the user's own stars and ticks stay", () => {
  const markdown = '**`a**b`** · `` x`y ``\n\n````typescript\n1. ```  **\n````';
  expect(markupFor(['plaintext'], markdown).value).toBe('a**b · x`y\n\n1. ```  **');
});
