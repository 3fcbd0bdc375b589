import { readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { BAD_KEY } from '../server/workspace-folder.js';
import { project } from './check-project.js';

const DISCARDED =
  "import { pipe } from 'chainscope';\nconst steps = pipe(Number);\nsteps.pipe(String);\n";

test('findings are printed by file, each above its code, and errors give exit code 1', () => {
  const { status, stdout, stderr } = project({
    'src/a.ts': BAD_KEY.replace("'save'", "'🛒\u001B[2J'").replace('run(', '\trun('),
  }).spawnCheck();
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  expect(
    stdout
      .replace(/error {2}.* {2}unknown/, 'error  …  unknown')
      .split('\n')
      .slice(0, 8),
  ).toEqual([
    'src/a.ts',
    '  2:28  error  …  unknown-hook-key',
    "    1 │ import { run } from 'chainscope';",
    "    2 │   run(null, '🛒\\u001b[2J', {}, { befor() {} });",
    '      │                                  ~~~~~',
    '',
    '✖ 1 problem (1 error, 0 warnings)',
    expect.any(String),
  ]);
  expect(stdout).not.toContain('\u001B');
});

test('warnings alone pass, unless the nearest package.json makes them errors', async () => {
  const { check, folder } = project({ 'a.ts': DISCARDED });
  expect(await check()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('(0 errors, 1 warning)'),
  });
  folder.write({ 'package.json': { chainscope: { rules: { 'discarded-pipe': 'error' } } } });
  expect((await check()).status).toBe(1);
  folder.write({ 'package.json': { chainscope: { rules: { 'discarded-pipe': 'warn' } } } });
  expect(await check()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: package\.json:4: "warn" is no/),
  });
});

test('json, github and sarif give the same place', async () => {
  const { check, rows, folder } = project({ 'a, 100%.ts': BAD_KEY });
  const [row] = await rows();
  const place = { line: 2, column: 25, endLine: 2, endColumn: 30 };
  const { message } = row;
  expect(row).toEqual({
    file: 'a, 100%.ts',
    ...place,
    rule: 'unknown-hook-key',
    severity: 'error',
    message,
  });

  const file = `${basename(folder.path)}/a%2C 100%25.ts`;
  const text = `${basename(folder.path)}/a, 100%25.ts:2:25: ${message} (unknown-hook-key)`;
  expect((await check('--format', 'github')).stdout).toBe(
    `::error file=${file},line=2,endLine=2,col=25,endColumn=30,title=unknown-hook-key::${text}\n`,
  );

  const [{ results, tool, originalUriBaseIds }] = JSON.parse(
    (await check('--format', 'sarif')).stdout,
  ).runs;
  const { artifactLocation, region } = results[0].locations[0].physicalLocation;
  expect(region).toEqual({ startLine: 2, startColumn: 25, endLine: 2, endColumn: 30 });
  const url = new URL(artifactLocation.uri, originalUriBaseIds[artifactLocation.uriBaseId].uri);
  expect(readFileSync(url, 'utf8')).toBe(BAD_KEY);
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe('unknown-hook-key');
});

test('from a package, github and sarif name a file from the top of the repository', async () => {
  const { checkIn } = project({
    '.git/HEAD': '',
    'packages/api/a.ts': BAD_KEY.replace('befor()', "'{0} [a](b)'()"),
  });
  const printed = async (format) =>
    (await checkIn('packages/api', ['--format', format], { GITHUB_WORKSPACE: undefined })).stdout;
  expect(await printed('github')).toMatch(
    / file=packages\/api\/a.ts,.*::packages\/api\/a.ts:2:25: /,
  );
  const [{ locations, message }] = JSON.parse(await printed('sarif')).runs[0].results;
  expect(locations[0].physicalLocation.artifactLocation.uri).toBe('packages/api/a.ts');
  expect(message.text).toContain("'{{0}} \\[a\\](b)'");
});

test('a folder is searched without what is installed, hidden or ignored; a named file always counts', async () => {
  const names = [
    'src/a.ts',
    'src/[id].js',
    'src/kept.gen.ts',
    'src/b.gen.ts',
    'dist/a.js',
    '.cache/a.js',
    'node_modules/x/a.js',
  ];
  const { rows } = project({
    ...Object.fromEntries(names.map((name) => [name, BAD_KEY])),
    '.git/HEAD': '',
    '.gitignore': 'dist/\r\n*.gen.ts\r\n',
    'src/.gitignore': '!kept.gen.ts',
  });
  const filesOf = async (...paths) => (await rows(...paths)).map(({ file }) => file);
  const own = ['src/[id].js', 'src/a.ts', 'src/kept.gen.ts'];
  expect(await filesOf()).toEqual(own);
  expect(await filesOf('src', 'dist', 'src/a.ts')).toEqual(['dist/a.js', ...own]);
  expect(await filesOf('src/[id].js', 'src/b.*')).toEqual(['src/[id].js', 'src/b.gen.ts']);
});

test.each([
  [['a.ts', 'scr'], "There is no file or folder 'scr'."],
  [['docs'], "No TypeScript or JavaScript file matches 'docs'."],
  [['docs/notes.md'], "No TypeScript or JavaScript file matches 'docs/notes.md'."],
  [['**/*.tsx'], "No TypeScript or JavaScript file matches '**/*.tsx'."],
  [['--format', 'xml'], 'pretty, json, github, sarif'],
])('%j is a wrong call, not a pass', (args, message) => {
  const { spawnCheck } = project({ 'a.ts': '', 'docs/notes.md': '' });
  expect(spawnCheck(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a library that is imported but not installed is no pass, and one that is not used is', async () => {
  const { check, folder } = project({ 'a.ts': 'export {};' }, { installed: false });
  expect(await check()).toMatchObject({ status: 0, stdout: '✔ No problems in 1 file.\n' });
  folder.write({ 'a.ts': BAD_KEY, 'b.ts': BAD_KEY });
  expect(await check()).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(
      /^error: a\.ts:1: Cannot find 'chainscope'.* The same goes for 1 more\.\n$/,
    ),
  });
});

test('a broken tsconfig gives one warning, and the files are still checked', async () => {
  const { status, stdout, stderr } = await project({
    'tsconfig.json': '{',
    'a.ts': BAD_KEY,
    'b.ts': BAD_KEY,
  }).check();
  expect(stderr).toBe(
    "warning: tsconfig.json:1: '}' expected. Its files are checked with default options.\n",
  );
  expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringContaining('2 problems') });
});

const SAVED_AS = {
  plain: (text) => Buffer.from(text),
  bom: (text) => Buffer.from(`\uFEFF${text}`),
  crlf: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  utf16le: (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  utf16bare: (text) => Buffer.from(text, 'utf16le'),
  latin1: (text) => Buffer.from(text, 'latin1'),
};

test('however a file is saved, it gives the same findings, and --fix changes only the mistake', async () => {
  const text =
    "import { run } from 'chainscope'; run(null, 'café', {}, { onBefore() {} });\n// Fin é\n";
  const forms = Object.entries(SAVED_AS);
  const { rows, check, bytesOf } = project(
    Object.fromEntries(forms.map(([name, save]) => [`${name}.ts`, save(text)])),
  );
  expect((await rows()).map(({ line, column, endColumn }) => [line, column, endColumn])).toEqual(
    forms.map(() => [1, 59, 67]),
  );

  expect(await check('--fix')).toMatchObject({
    status: 0,
    stdout: '✔ Fixed 7 problems.\n✔ No problems in 7 files.\n',
  });
  for (const [name, save] of forms)
    expect(bytesOf(`${name}.ts`)).toEqual(save(text.replace('onBefore', 'before')));
});

test('--fix leaves a file alone when its fix could change what the author meant', async () => {
  const { check, folder } = project({
    'a.ts': BAD_KEY.replace('befor() {}', 'before: () => false'),
  });
  const { mtimeMs } = statSync(join(folder.path, 'a.ts'));
  expect(await check('--fix')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('invalid-hook-return'),
  });
  expect(statSync(join(folder.path, 'a.ts')).mtimeMs).toBe(mtimeMs);
});

const inScript = (code, attributes = '') => `<script${attributes}>\n${code}</script>\n`;
const [IMPORT, RUN] = BAD_KEY.split(/(?<=\n)/);

test("a component's own scripts are checked, wherever they stand and whatever its markup holds", async () => {
  const components = {
    'plain.vue': inScript(BAD_KEY),
    'typed.vue': inScript(
      `${BAD_KEY}let a: T;\n`,
      ` setup lang='ts' generic="T extends Array<{ a: 1 }>"`,
    ),
    'jsx.vue': inScript(`${BAD_KEY}const a = <p>it's</p>;\n`, ' lang="tsx"'),
    'two.vue': inScript(IMPORT) + inScript(RUN, ' setup'),
    'two.svelte': inScript(`${IMPORT}const a = run\n`, ' module') + inScript(`(0);\n${RUN}`),
    'less-than.vue': `<template>{{ a<b }}{{ '<script>' }}<textarea /></template>${inScript(BAD_KEY)}`,
    'quoted.svelte': `<p title="<script>">{#if a<b}<br>{/if}</p>${inScript(BAD_KEY)}`,
    'unbalanced.svelte': `<li>one\n${inScript(BAD_KEY)}`,
    'commented.vue': `<!--\n${inScript(BAD_KEY)}-->\n${inScript(BAD_KEY)}`,
    'head.svelte': `<svelte:head>\n  ${inScript(BAD_KEY)}</svelte:head>\n${inScript(BAD_KEY)}`,
    'data.vue': inScript(RUN, ' type="application/ld+json"') + inScript(BAD_KEY),
    'elsewhere.vue': `<script src="./a.js" />\n${inScript(BAD_KEY)}`,
    'cut-off.vue': `<script>\n${BAD_KEY}`,
  };
  const { rows } = project({
    ...components,
    'markup.vue': `<template><pre>${BAD_KEY}</pre></template>`,
  });
  const expected = Object.entries(components).map(([name, text]) => {
    const line = text.slice(0, text.lastIndexOf('befor')).split('\n').length;
    return `${name}:${line}:25`;
  });
  const found = (await rows()).map(({ file, line, column }) => `${file}:${line}:${column}`);
  expect(found).toEqual(expected.sort());
});

test('a component has the paths of its project, listed there or not, and --fix keeps its markup', async () => {
  const code = BAD_KEY.replace('chainscope', '@/chains').replace('befor', 'onBefore');
  const text = `<p>é</p>\n${inScript(code, ' lang="ts"')}<style></style>`;
  const { check, bytesOf } = project({
    'tsconfig.json': {
      compilerOptions: { lib: ['es2022'], paths: { '@/*': ['./src/*'] } },
      include: ['src/*.ts', 'pages/*.vue'],
    },
    'src/chains.ts': "export * from 'chainscope';",
    'pages/Listed.vue': text,
    'src/parts/Unlisted.svelte': text,
  });
  expect((await check('--fix')).stdout).toBe('✔ Fixed 2 problems.\n✔ No problems in 3 files.\n');
  expect(String(bytesOf('pages/Listed.vue'))).toBe(text.replace('onBefore', 'before'));
});

test('a file that is passed over is named, and is not counted as clean', async () => {
  const { check, folder } = project(
    {
      'good/a.ts': IMPORT,
      'Old.vue': inScript("{ run } = require 'chainscope'\n", ' lang="coffee"'),
      'page.astro': `---\n${BAD_KEY}---`,
      'index.html': '<p>No chains here.</p>',
      'lost/chains.ts': "export * from 'chainscope';",
      'lost/a.ts': BAD_KEY.replace('chainscope', './chains.js'),
    },
    { installed: false },
  );
  folder.install('good/node_modules/chainscope');
  const { status, stdout, stderr } = await check();
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: '✔ No problems in 1 file.\n⚠ 4 files could not be checked.\n',
  });
  expect(stderr).toMatch(
    /Old.vue:1: This script is in 'coffee'.*\n.*page.astro: .*\n.*lost.chains.ts:1: Cannot find/,
  );
  for (const alone of ['Old.vue', 'page.astro', 'lost/a.ts']) {
    expect(await check(alone)).toMatchObject({ status: 2, stdout: '' });
  }
});
