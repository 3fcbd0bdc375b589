import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, sharedEditor, startEditor } from './editor.js';
import { BAD_KEY, SMALL_TSCONFIG, workspaceFolder } from './workspace-folder.js';

const MISMATCH = `import { Pipeline } from 'chainscope';
import { parse } from './parse.js';
export const price = new Pipeline<string>().pipe(parse).pipe(Math.round);`;
const parser = (body) => `export const parse = (text: string) => ${body};`;

const editorOn = sharedEditor();

test('a bad key in unsaved text is flagged, links to its rule, and goes with its quick fix', async () => {
  const editor = await editorOn({ 'a.ts': '' });
  const document = editor.open('a.ts', BAD_KEY);
  const [diagnostic] = await document.diagnostics();
  expect(diagnostic).toMatchObject({ source: 'chainscope', code: 'unknown-hook-key', severity: 1 });
  expect(document.text(diagnostic.range)).toBe('befor');
  const docs = new URL(diagnostic.codeDescription.href);
  expect(readFileSync(docs, 'utf8')).toMatch(/^# unknown-hook-key\n.*```ts.*disable-next-line/s);

  const [fix] = await document.fixesFor(diagnostic);
  expect(fix).toMatchObject({ kind: 'quickfix', isPreferred: true });
  document.apply(fix);
  expect(document.text()).toBe(BAD_KEY.replace('befor', 'before'));
  expect(await document.diagnostics()).toEqual([]);
  const states = editor.heard('chainscope/status').map(({ state }) => state);
  expect(states.slice(-2)).toEqual(['loading', 'ready']);
});

test('plain JavaScript and every TypeScript extension are checked, with no tsconfig', async () => {
  const editor = await editorOn();
  const required = BAD_KEY.replace(
    "import { run } from 'chainscope'",
    "const { run } = require('chainscope')",
  );
  const documents = [
    ...['a.js', 'b.mjs', 'c.jsx', 'd.tsx', 'e.mts', 'f.cts'].map((name) =>
      editor.open(name, BAD_KEY),
    ),
    editor.open('g.cjs', required),
  ];
  for (const document of documents)
    expect(await document.squiggles()).toEqual(['unknown-hook-key: befor']);

  const typed = editor.open(
    'h.js',
    `import { pipe } from 'chainscope';
    /** @param {number} price */
    const round = (price) => Math.round(price);
    pipe(() => 'text', round);`,
  );
  expect(await typed.squiggles()).toEqual(['stage-type-mismatch: round']);
});

test("a stage's type changes in another file: unsaved, then discarded, then on disk", async () => {
  const editor = await editorOn({ 'a.ts': MISMATCH, 'parse.ts': parser('Number(text)') });
  const document = editor.open('a.ts');
  const shows = (codes) =>
    eventually(async () =>
      expect((await document.diagnostics()).map(({ code }) => code)).toEqual(codes),
    );
  await shows([]);

  const other = editor.open('parse.ts');
  other.replace('Number(text)', 'text');
  await shows(['stage-type-mismatch']);
  const [{ relatedInformation }] = await document.diagnostics();
  expect(relatedInformation[0].location.uri).toMatch(/\/(a|parse)\.ts$/);

  other.close();
  await shows([]);

  editor.write({ 'parse.ts': parser('text') });
  editor.reportChange('parse.ts');
  await shows(['stage-type-mismatch']);
});

test('a change on disk is noticed under an editor that watches no files', async () => {
  const folder = workspaceFolder({ ...SMALL_TSCONFIG, 'a.ts': MISMATCH });
  const document = (await startEditor(folder, { capabilities: {} })).open('a.ts');
  expect(await document.diagnostics()).toEqual([]);
  folder.write({ 'parse.ts': parser('text') });
  await eventually(async () => expect(await document.diagnostics()).toHaveLength(1));
});

test('squiggles and fixes land right after a BOM, CRLF, an emoji and a line separator', async () => {
  const editor = await editorOn();
  const text = `\uFEFF/* \u2028 */\r\n${BAD_KEY.replace("'save'", "'🛒 é'").replaceAll('\n', '\r\n')}`;
  const document = editor.open('a.ts', text);
  const [diagnostic] = await document.diagnostics();
  expect(document.text(diagnostic.range)).toBe('befor');
  document.apply((await document.fixesFor(diagnostic)).at(-1));
  expect(document.text()).toBe(
    text.replace('run(', '// chainscope-disable-next-line unknown-hook-key\r\nrun('),
  );
  expect(await document.diagnostics()).toEqual([]);
});

test('silencing joins the comment that is there, and is not offered inside a template', async () => {
  const editor = await editorOn();
  const document = editor.open('a.ts', BAD_KEY.replace('} });', '} }, { again_limit: 1 });'));
  for (const left of [1, 0]) {
    document.apply((await document.fixesFor((await document.diagnostics())[0])).at(-1));
    expect(await document.diagnostics()).toHaveLength(left);
  }
  expect(document.text()).toContain(
    '// chainscope-disable-next-line unknown-policy-key, unknown-hook-key\n',
  );

  const template = editor.open('b.ts', BAD_KEY.replace(/run\(.*\)/, '`first\nsecond ${$&}`'));
  const fixes = await template.fixesFor((await template.diagnostics())[0]);
  expect(fixes.map(({ title }) => title)).toEqual([expect.stringContaining('before')]);
});

test('fix-all applies the safe fixes together', async () => {
  const editor = await editorOn();
  const text = BAD_KEY.replace('befor() {} }', 'onBefore() {} }, { again_limit: 1 }');
  const document = editor.open('a.ts', text);
  const actions = await document.fixesFor((await document.diagnostics())[0], ['source.fixAll']);
  expect(actions.map(({ kind }) => kind)).toEqual(['source.fixAll.chainscope']);
  document.apply(actions[0]);
  expect(document.text()).toContain('{ before() {} }, { againLimit: 1 }');
});

test('a fix to an imported object edits the file that holds it', async () => {
  const editor = await editorOn({
    'hooks.ts': '\uFEFF// Hooks\r\nexport const hooks = { befor() {} };',
    'a.ts': `import { run } from 'chainscope';\nimport { hooks } from './hooks.js';\nrun(null, 'save', {}, hooks);`,
  });
  const document = editor.open('a.ts');
  const [{ edit }] = await document.fixesFor((await document.diagnostics())[0]);
  const range = { start: { line: 1, character: 23 }, end: { line: 1, character: 28 } };
  expect(edit.documentChanges).toEqual([
    {
      textDocument: { uri: editor.uriOf('hooks.ts'), version: null },
      edits: [{ range, newText: 'before' }],
    },
  ]);
});

test('a check that an edit overtakes is never published, and closing clears the squiggles', async () => {
  const editor = await startEditor(workspaceFolder(SMALL_TSCONFIG));
  const document = editor.open('a.ts', BAD_KEY);
  await editor.status('loading');
  document.replace('befor', 'afte');
  expect(await document.squiggles()).toEqual(['unknown-hook-key: afte']);
  expect(document.published().map(({ version }) => version)).toEqual([2]);

  document.close();
  await editor.status('idle');
  expect(document.published().at(-1).diagnostics).toEqual([]);
});

test('an answer that an edit overtakes is withheld', async () => {
  const document = (await startEditor(workspaceFolder(SMALL_TSCONFIG))).open('a.ts', BAD_KEY);
  const outline = document.ask('documentSymbol');
  document.replace('befor', 'before');
  await expect(outline).rejects.toMatchObject({ code: -32801 });
});

test('an untitled buffer is checked, a git: document is skipped, and neither upsets the other', async () => {
  const editor = await editorOn();
  const old = editor.openUri(
    `${editor.uriOf('a.ts').replace('file:', 'git:')}?%7B%22ref%22%7D`,
    BAD_KEY,
  );
  const notes = editor.openUri('untitled:Untitled-2', BAD_KEY, 'markdown');
  const untitled = editor.openUri('untitled:Untitled-1', BAD_KEY);
  expect(await untitled.squiggles()).toEqual(['unknown-hook-key: befor']);
  await editor.status('ready');
  for (const skipped of [old, notes]) {
    expect(await skipped.askAt('hover', 'run(')).toBeNull();
    expect(skipped.published()).toEqual([]);
  }
});

test('the server leaves when asked, with exit code 0', async () => {
  const editor = await startEditor(workspaceFolder(SMALL_TSCONFIG));
  await editor.open('a.ts', BAD_KEY).diagnostics();
  await editor.request('shutdown');
  editor.notify('exit');
  expect(await editor.exited).toEqual([0, null]);
});

test.each([
  ['Cart.vue', '<template>\n  <p>{{ a<b }} befor</p>\n</template>\n<script setup lang="ts">\n'],
  ['Cart.svelte', '<h1>🛒</h1>\r\n<script>\n'],
])(
  'the script of %s is checked, fixed and explained, and its markup is left alone',
  async (name, above) => {
    const text = `${above}${BAD_KEY}</script>\n<style>p { color: red }</style>`;
    const editor = await editorOn();
    const document = editor.openUri(editor.uriOf(name), text, 'plaintext');
    expect(await document.squiggles()).toEqual(['unknown-hook-key: befor']);
    document.apply((await document.fixesFor((await document.diagnostics())[0]))[0]);
    expect(document.text()).toBe(text.replace('befor()', 'before()'));
    expect(await document.diagnostics()).toEqual([]);
    expect((await document.askAt('hover', 'bef|ore')).contents.value).toContain('phase 1');
    expect(await document.askAt('hover', 'col|or')).toBeNull();
  },
);

test('no comment is offered where it would land in markup', async () => {
  const editor = await editorOn();
  const document = editor.open('a.vue', `<script>${BAD_KEY.replaceAll('\n', '')}</script>`);
  const fixes = await document.fixesFor((await document.diagnostics())[0]);
  expect(fixes.map(({ title }) => title)).toEqual([expect.stringContaining('before')]);
});
