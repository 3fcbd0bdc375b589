import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { tsc } from './tsc.js';

const root = join(import.meta.dirname, '../..');
const declarations = join(root, 'dist/runtime/types');
const programs = join(import.meta.dirname, 'programs');

test.each(readdirSync(join(programs, 'coming-from')).filter((file) => file !== 'gives.ts'))(
  'the examples of another library in %s give its answers, with no cast',
  async (name) => {
    const file = join(programs, 'coming-from', name);
    const source = ts.createSourceFile(name, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
    const isCast = (node) =>
      ts.isAssertionExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.forEachChild(node, isCast);
    expect(isCast(source)).toBeUndefined();
    await expect(import(file)).resolves.toBeDefined();
  },
);

test('the examples compile, apart from the mistakes', async () => {
  const stdout = await tsc('@typescript/native', '--project', 'examples');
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
