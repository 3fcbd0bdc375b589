import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const declarations = join(root, 'dist/runtime/types');

function tsc(compiler, ...args) {
  const bin = join(root, 'node_modules', compiler, 'bin/tsc');
  return spawnSync(process.execPath, [bin, ...args], { cwd: root, encoding: 'utf8' });
}

// What must fail is marked @ts-expect-error in the programs, which is itself an error if it does not.
test.each([
  ['5', 'typescript-5'],
  ['6', 'typescript'],
  ['7', '@typescript/native'],
])(
  'the sample programs compile against the built declarations under TypeScript %s',
  (major, compiler) => {
    expect(tsc(compiler, '--version').stdout).toContain(`Version ${major}.`);
    expect(tsc(compiler, '--project', 'test/types/programs')).toMatchObject({
      stdout: '',
      status: 0,
    });
  },
);

test('the examples compile, apart from the mistakes', () => {
  const { stdout } = tsc('@typescript/native', '--project', 'examples');
  expect(new Set(stdout.match(/^[^\s(]+(?=\()/gm))).toEqual(new Set(['examples/mistakes.ts']));
});

test('the declarations hold no any', () => {
  const files = readdirSync(declarations, { recursive: true }).filter((file) =>
    file.endsWith('.d.ts'),
  );
  const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || ts.forEachChild(node, hasAny);
  const parse = (file) =>
    ts.createSourceFile(
      file,
      readFileSync(join(declarations, file), 'utf8'),
      ts.ScriptTarget.Latest,
    );
  expect(files).toContain('index.d.ts');
  expect(files.filter((file) => hasAny(parse(file)))).toEqual([]);
});

test.each(['index', 'links', 'tracing', 'otel'])(
  'every export of %s has a doc comment',
  (entry) => {
    const file = join(declarations, `${entry}.d.ts`);
    const program = ts.createProgram([file], { noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file)),
    );
    const original = (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const undocumented = exported.filter(
      (symbol) => original(symbol).getDocumentationComment(checker).length === 0,
    );
    expect(exported).not.toEqual([]);
    expect(undocumented.map((symbol) => symbol.name)).toEqual([]);
  },
);
