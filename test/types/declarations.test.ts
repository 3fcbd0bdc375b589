import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const declarations = join(root, 'dist/runtime/types');
const programs = join(import.meta.dirname, 'programs');

function tsc(compiler, ...args) {
  const bin = join(root, 'node_modules', compiler, 'bin/tsc');
  return new Promise<string>((resolve) =>
    execFile(process.execPath, [bin, ...args], { cwd: root }, (error, stdout) =>
      resolve(stdout || (error?.message ?? '')),
    ),
  );
}

// Installed as a user has it: only then must a declaration file name each type by the package's exports.
const project = mkdtempSync(join(root, 'dist/types-'));
const installed = join(project, 'node_modules/chainscope');
cpSync(programs, project, { recursive: true });
cpSync(declarations, join(installed, 'dist/runtime/types'), { recursive: true });
cpSync(join(root, 'package.json'), join(installed, 'package.json'));
writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
afterAll(() => rmSync(project, { recursive: true }));

// What must fail is marked @ts-expect-error in the programs, which is itself an error if it does not.
test.concurrent.for([
  ['5.0', 'typescript-5.0', ['recent-compilers.ts']],
  ['5.9', 'typescript-5', []],
  ['6', 'typescript', []],
  ['7', '@typescript/native', []],
])(
  'the sample programs compile against the built declarations under TypeScript %s',
  async ([version, compiler, leftOut], { expect }) => {
    const manifest = readFileSync(join(root, 'node_modules', compiler, 'package.json'), 'utf8');
    expect(manifest).toContain(`"version": "${version}.`);
    const config = join(project, `tsconfig.${version}.json`);
    const compilerOptions = {
      noEmit: false,
      emitDeclarationOnly: true,
      rootDir: '.',
      outDir: `out/${version}`,
    };
    const exclude = ['node_modules', 'out', leftOut].flat();
    writeFileSync(config, JSON.stringify({ extends: './tsconfig.json', compilerOptions, exclude }));
    expect(await tsc(compiler, '--project', config)).toBe('');
  },
);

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
