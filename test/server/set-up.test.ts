import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { dist } from '../../scripts/paths.mjs';
import { eventually, startEditor } from './editor.js';
import { BAD_KEY, SMALL_TSCONFIG, workspaceFolder } from './workspace-folder.js';

const FLAGGED = ['unknown-hook-key: befor'];
const bare = (files) => workspaceFolder({ ...SMALL_TSCONFIG, ...files }, { installed: false });

/** A copy of the server whose compiler is missing, so that any attempt to load it shows. */
function serverWithoutCompiler() {
  const { path } = bare({});
  for (const name of ['server.cjs', 'worker.cjs'])
    cpSync(join(dist, 'server', name), join(path, name));
  return { path, command: [join(path, 'server.cjs'), '--stdio'] };
}

test('a workspace that does not use the library never loads the compiler', async () => {
  const folder = bare({
    'package.json': { dependencies: { rxjs: '*' } },
    'node_modules/rxjs/package.json': {},
  });
  const editor = await startEditor(folder, serverWithoutCompiler());
  const document = editor.open('a.ts', "import { pipe } from 'rxjs';\npipe(run);");
  document.replace('run', 'runAsync');
  for (const method of ['hover', 'completion', 'definition'])
    expect(await document.askAt(method, 'pipe(')).toBeNull();
  expect(await document.ask('documentSymbol')).toBeNull();
  expect(await editor.request('workspace/symbol', { query: '' })).toEqual([]);
  await editor.status('idle');
  expect(editor.heard('window/logMessage')).toEqual([]);
});

test('if the analysis cannot start, the status says so, and the next edit tries again', async () => {
  const server = serverWithoutCompiler();
  const editor = await startEditor(workspaceFolder(SMALL_TSCONFIG), server);
  const document = editor.open('a.ts', BAD_KEY);
  expect((await editor.status('trouble')).message).toBe(
    'a.ts could not be checked. The log has the details.',
  );
  expect(editor.heard('window/logMessage')[0].message).toContain('analysis.cjs');

  cpSync(join(dist, 'server'), server.path, { recursive: true });
  document.replace('save', 'store');
  expect(await document.squiggles()).toEqual(FLAGGED);
  await editor.status('ready');
});

test('the library is installed after the editor opened', async () => {
  const folder = bare({ 'lib.ts': "export * from 'chainscope';" });
  const editor = await startEditor(folder);
  const indirect = editor.open('a.ts', BAD_KEY.replace('chainscope', './lib.js'));
  const direct = editor.open('b.ts', BAD_KEY);
  expect((await editor.status('trouble')).message).toMatch(
    /^b\.ts:1: Cannot find 'chainscope'.*Install/,
  );
  expect(await direct.diagnostics()).toEqual([]);

  folder.install();
  for (const document of [direct, indirect]) {
    await eventually(async () => expect(await document.squiggles()).toEqual(FLAGGED));
  }
  await editor.status('ready');
});

test('the library is found through pnpm links and a workspace package that re-exports it', async () => {
  const folder = bare({
    'packages/core/package.json': {
      name: '@shop/core',
      exports: './index.ts',
      dependencies: { chainscope: '*' },
    },
    'packages/core/index.ts': "export { run } from 'chainscope';",
    'packages/app/package.json': { dependencies: { '@shop/core': 'workspace:*' } },
  });
  const store = 'node_modules/.pnpm/chainscope@0.1.0/node_modules/chainscope';
  folder.install(store);
  folder.link('packages/core/node_modules/chainscope', store);
  folder.link('packages/app/node_modules/@shop/core', 'packages/core');
  const roots = [pathToFileURL(join(folder.path, 'packages/app')).href];
  const editor = await startEditor(folder, { roots });
  const document = editor.open('packages/app/a.ts', BAD_KEY.replace('chainscope', '@shop/core'));
  expect(await document.squiggles()).toEqual(FLAGGED);
});

test('a broken tsconfig gets one clear message, then defaults, until it is mended', async () => {
  const folder = workspaceFolder({ 'tsconfig.json': '{\n  "compilerOptions": { "strict": true\n' });
  const editor = await startEditor(folder);
  const documents = [editor.open('a.ts', BAD_KEY), editor.open('b.ts', BAD_KEY)];
  const message = "tsconfig.json:3: '}' expected. Its files are checked with default options.";
  expect(await editor.status('trouble')).toEqual({
    state: 'trouble',
    message,
    uri: editor.uriOf('tsconfig.json'),
  });
  documents[0].replace('save', 'store');
  for (const document of documents) expect(await document.squiggles()).toEqual(FLAGGED);

  folder.write(SMALL_TSCONFIG);
  editor.reportChange('tsconfig.json');
  await editor.status('ready');
  expect(editor.heard('window/showMessage')).toEqual([
    { type: 2, message: `Chainscope: ${message}` },
  ]);
});

test('each root of a workspace has its own severities, which follow its package.json', async () => {
  const withSeverity = (severity) => ({ chainscope: { rules: { 'unknown-hook-key': severity } } });
  const folder = workspaceFolder({
    ...SMALL_TSCONFIG,
    'one/package.json': withSeverity('warning'),
    'two/package.json': withSeverity('off'),
  });
  const [first, second] = ['one', 'two'].map((name) => pathToFileURL(join(folder.path, name)).href);
  const editor = await startEditor(folder, { roots: [first] });
  editor.notify('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ uri: second, name: 'two' }], removed: [] },
  });
  const [one, two] = [editor.open('one/a.ts', BAD_KEY), editor.open('two/a.ts', BAD_KEY)];
  expect(await one.diagnostics()).toMatchObject([{ severity: 2 }]);
  expect(await two.diagnostics()).toEqual([]);

  folder.write({
    'two/package.json': withSeverity('warn'),
    'two/closed.ts': BAD_KEY.replace('save', 'archive'),
  });
  editor.reportChange('two/package.json');
  expect((await editor.status('trouble')).message).toMatch(
    /^package\.json:4: "warn" is no severity/,
  );
  expect(await two.diagnostics()).toMatchObject([{ severity: 1 }]);
  expect(await editor.request('workspace/symbol', { query: 'archive' })).toHaveLength(1);
});

test("replies keep the client's spelling of a folder, also one reached through a link", async () => {
  const folder = workspaceFolder({
    ...SMALL_TSCONFIG,
    'real/D/hooks.ts': 'export const hooks = { befor() {} };',
  });
  folder.link('link', 'real');
  const root = `${pathToFileURL(folder.path).href}/%6Cink/%44`;
  const editor = await startEditor(folder, { roots: [root] });
  const text = `import { hooks } from './hooks.js';\n${BAD_KEY.replace('{ befor() {} }', 'hooks')}`;
  const document = editor.openUri(`${root}/%61.ts`, text);
  const [{ relatedInformation }] = await document.diagnostics();
  expect(relatedInformation[0].location.uri).toBe(`${root}/hooks.ts`);
});

test('no code of the workspace is run', async () => {
  const trap = "require('node:fs').writeFileSync(require('node:path').join(__dirname, 'ran'), '');";
  const folder = workspaceFolder({
    'tsconfig.json': {
      compilerOptions: { allowJs: true, lib: ['es2022'], plugins: [{ name: 'typescript' }] },
    },
    'node_modules/typescript/package.json': { version: '6.0.0' },
    'node_modules/typescript/index.js': trap,
    'setup.cjs': trap,
    '.pnp.cjs': trap,
  });
  const document = (await startEditor(folder)).open('a.ts', `import './setup.cjs';\n${BAD_KEY}`);
  expect(await document.squiggles()).toEqual(FLAGGED);
  expect(
    ['ran', 'node_modules/typescript/ran'].filter((name) => existsSync(join(folder.path, name))),
  ).toEqual([]);
});
