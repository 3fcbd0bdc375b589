import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../docs/pages.js';

/** A folder, and what it imports: a package, or a path from the top of the repository. */
const FORBIDDEN = [
  ['runtime/events', '/trace/index.js'],
  ['runtime/events', 'picocolors'],
  ['runtime/events', 'nanoid'],
  ['runtime/events', 'node:fs'],
  ['runtime/shared', '/runtime/pipeline/pipeline.js'],
  ['runtime/shared', '/runtime/tracing/hub.js'],
  ['runtime/links', '/runtime/tracing/hub.js'],
  ['runtime/tracing/probes', '/runtime/index.js'],
  ['runtime/tracing', '/runtime/node/platform/start.js'],
  ['runtime/node/file', '/runtime/node/index.js'],
  ['runtime/node/file', 'picocolors'],
  ['runtime/node', 'picocolors'],
  ['trace/store', '/cli/main.js'],
  ['trace/store', '/runtime/events/run.js'],
  ['trace/store', 'node:fs'],
  ['trace/store', 'vscode'],
  ['server/rules', 'typescript'],
  ['server/rules', 'vscode-languageserver'],
  ['server/rules', '/server/lsp/session.js'],
  ['server/rules', '/trace/index.js'],
  ['server/analysis', '/runtime/events/run.js'],
  ['server/analysis', '/server/rules/index.js'],
  ['server/lsp', 'typescript'],
  ['cli/commands', '/client/messages.js'],
  ['cli/commands', '/runtime/index.js'],
  ['client/extension', '/server/workspace.js'],
  ['client/extension', '/client/timeline/main.js'],
  ['client/timeline', 'vscode'],
  ['client/timeline', '/client/extension/main.js'],
];

const ALLOWED = [
  ['runtime/node', '/runtime/tracing/hub.js'],
  ['trace/store', '/runtime/tracing/trace-format.js'],
  ['runtime/tracing/probes', '/runtime/events/execution.js'],
  ['runtime/events', '/runtime/shared/switch.js'],
  ['server/analysis', 'typescript'],
  ['server/rules', '/runtime/events/phases.js'],
  ['server/lsp', 'vscode-languageserver'],
  ['cli/commands', '/server/workspace.js'],
  ['client/timeline', '/trace/index.js'],
];

/** Lints the files under the repository's settings, and gives the rules that each one breaks. */
function lint(files) {
  const folder = mkdtempSync(join(tmpdir(), 'chainscope-lint-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(root, '.oxlintrc.json'), join(folder, '.oxlintrc.json'));
  for (const [file, text] of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  const oxlint = join(root, 'node_modules/oxlint/bin/oxlint');
  const options = { cwd: folder, encoding: 'utf8' } as const;
  const { diagnostics } = JSON.parse(
    spawnSync(process.execPath, [oxlint, '--format', 'json'], options).stdout,
  );
  return files.map(([file]) =>
    diagnostics.filter(({ filename }) => filename === file).map(({ code }) => code),
  );
}

test('the linter refuses an import against the direction, and no other', () => {
  const imports = [...FORBIDDEN, ...ALLOWED];
  const broken = lint(
    imports.map(([folder, target], index) => {
      const specifier = target.startsWith('/') ? posix.relative(`/${folder}`, target) : target;
      return [`${folder}/probe-${index}.ts`, `import { a } from '${specifier}';\na();\n`];
    }),
  );
  expect(imports.filter((_, index) => broken[index].length > 0)).toEqual(FORBIDDEN);
});

test('the linter refuses a cycle', () => {
  const importing = (other, own) =>
    `import { ${other} } from './${other}.js';\nexport const ${own} = () => ${other};\n`;
  const [first] = lint([
    ['trace/a.ts', importing('b', 'a')],
    ['trace/b.ts', importing('a', 'b')],
  ]);
  expect(first).toEqual(['import(no-cycle)']);
});
