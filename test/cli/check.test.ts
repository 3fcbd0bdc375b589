import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dist } from '../../scripts/paths.mjs';
import { BAD_KEY, workspaceFolder } from '../server/workspace-folder.js';

const TSCONFIG = { 'tsconfig.json': { compilerOptions: { allowJs: true, lib: ['es2022'] } } };
const DISCARDED =
  "import { pipe } from 'chainscope';\nconst steps = pipe(Number);\nsteps.pipe(String);\n";

function project(files, options) {
  const folder = workspaceFolder({ ...TSCONFIG, ...files }, options);
  const env = { ...process.env, NO_COLOR: '1', GITHUB_WORKSPACE: join(folder.path, '..') };
  const check = (...args) =>
    spawnSync(process.execPath, [join(dist, 'cli/chainscope.cjs'), 'check', ...args], {
      cwd: folder.path,
      env,
      encoding: 'utf8',
    });
  const rows = (...args) => JSON.parse(check('--format', 'json', ...args).stdout);
  return { folder, check, rows, bytesOf: (name) => readFileSync(join(folder.path, name)) };
}

test('findings are printed by file, each above its code, and errors give exit code 1', () => {
  const { status, stdout, stderr } = project({
    'src/a.ts': BAD_KEY.replace("'save'", "'🛒\u001B[2J'").replace('run(', '\trun('),
  }).check();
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

test('warnings alone pass, unless the nearest package.json makes them errors', () => {
  const { check, folder } = project({ 'a.ts': DISCARDED });
  expect(check()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('(0 errors, 1 warning)'),
  });
  folder.write({ 'package.json': { chainscope: { rules: { 'discarded-pipe': 'error' } } } });
  expect(check().status).toBe(1);
  folder.write({ 'package.json': { chainscope: { rules: { 'discarded-pipe': 'warn' } } } });
  expect(check()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: package\.json:4: "warn" is no/),
  });
});

test('json, github and sarif give the same place', () => {
  const { check, rows, folder } = project({ 'a, 100%.ts': BAD_KEY });
  const [row] = rows();
  const place = { line: 2, column: 25, endLine: 2, endColumn: 30 };
  const { message } = row;
  expect(row).toEqual({
    file: 'a, 100%.ts',
    ...place,
    rule: 'unknown-hook-key',
    severity: 'error',
    message,
  });

  const file = `${folder.path.split(/[\\/]/).at(-1)}/a%2C 100%25.ts`;
  expect(check('--format', 'github').stdout).toBe(
    `::error file=${file},line=2,endLine=2,col=25,endColumn=30,title=unknown-hook-key::${message}\n`,
  );

  const [{ results, tool, originalUriBaseIds }] = JSON.parse(
    check('--format', 'sarif').stdout,
  ).runs;
  const { artifactLocation, region } = results[0].locations[0].physicalLocation;
  expect(region).toEqual({ startLine: 2, startColumn: 25, endLine: 2, endColumn: 30 });
  const url = new URL(artifactLocation.uri, originalUriBaseIds[artifactLocation.uriBaseId].uri);
  expect(readFileSync(url, 'utf8')).toBe(BAD_KEY);
  expect(tool.driver.rules[results[0].ruleIndex].id).toBe('unknown-hook-key');
});

test('a folder is searched without what is installed, hidden or ignored; a named file always counts', () => {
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
  const filesOf = (...paths) => rows(...paths).map(({ file }) => file);
  const own = ['src/[id].js', 'src/a.ts', 'src/kept.gen.ts'];
  expect(filesOf()).toEqual(own);
  expect(filesOf('src', 'dist', 'src/a.ts')).toEqual(['dist/a.js', ...own]);
  expect(filesOf('src/[id].js', 'src/b.*')).toEqual(['src/[id].js', 'src/b.gen.ts']);
});

test.each([
  [['a.ts', 'scr'], "There is no file or folder 'scr'."],
  [['docs'], "No TypeScript or JavaScript file matches 'docs'."],
  [['docs/notes.md'], "No TypeScript or JavaScript file matches 'docs/notes.md'."],
  [['**/*.tsx'], "No TypeScript or JavaScript file matches '**/*.tsx'."],
  [['--format', 'xml'], 'pretty, json, github, sarif'],
])('%j is a wrong call, not a pass', (args, message) => {
  const { check } = project({ 'a.ts': '', 'docs/notes.md': '' });
  expect(check(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a library that is imported but not installed is no pass, and one that is not used is', () => {
  const { check, folder } = project({ 'a.ts': 'export {};' }, { installed: false });
  expect(check()).toMatchObject({ status: 0, stdout: '✔ No problems in 1 file.\n' });
  folder.write({ 'a.ts': BAD_KEY, 'b.ts': BAD_KEY });
  expect(check()).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(
      /^error: a\.ts:1: Cannot find 'chainscope'.* The same goes for 1 more\.\n$/,
    ),
  });
});

test('a broken tsconfig gives one warning, and the files are still checked', () => {
  const { status, stdout, stderr } = project({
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

test('however a file is saved, it gives the same findings, and --fix changes only the mistake', () => {
  const text =
    "import { run } from 'chainscope'; run(null, 'café', {}, { onBefore() {} });\n// Fin é\n";
  const forms = Object.entries(SAVED_AS);
  const { rows, check, bytesOf } = project(
    Object.fromEntries(forms.map(([name, save]) => [`${name}.ts`, save(text)])),
  );
  expect(rows().map(({ line, column, endColumn }) => [line, column, endColumn])).toEqual(
    forms.map(() => [1, 59, 67]),
  );

  expect(check('--fix')).toMatchObject({
    status: 0,
    stdout: '✔ Fixed 7 problems.\n✔ No problems in 7 files.\n',
  });
  for (const [name, save] of forms)
    expect(bytesOf(`${name}.ts`)).toEqual(save(text.replace('onBefore', 'before')));
});

test('--fix leaves a file alone when its fix could change what the author meant', () => {
  const { check, folder } = project({
    'a.ts': BAD_KEY.replace('befor() {}', 'before: () => false'),
  });
  const { mtimeMs } = statSync(join(folder.path, 'a.ts'));
  expect(check('--fix')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('invalid-hook-return'),
  });
  expect(statSync(join(folder.path, 'a.ts')).mtimeMs).toBe(mtimeMs);
});
