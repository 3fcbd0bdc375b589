import { transformSync } from 'esbuild';
import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { pages, root } from './pages.js';

// Inside the package, so that the examples reach it by its name.
const folder = join(root, 'dist', `docs-${process.pid}`);

// The rules' examples are wrong on purpose. The rules' own tests check them.
const examples = pages
  .filter(({ path }) => path !== 'docs/rules.md')
  .flatMap(({ path, text }) =>
    [...text.matchAll(/^```(ts|js)\n(.*?)^```/gms)].map(([, language, code], index) => ({
      file: `${path.replace(/\W/g, '-')}-${index + 1}.${language}`,
      code,
    })),
  );

/** Turns each `expression; // => value` into an assertion, and counts those that are reached. */
function withAssertions(code) {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const claims = [];
  const visit = (node) => {
    const value =
      ts.isExpressionStatement(node) && /^ \/\/ => (.*)/.exec(code.slice(node.end))?.[1];
    if (value) claims.unshift({ node, value });
    else ts.forEachChild(node, visit);
  };
  visit(source);
  const checked = claims.reduce((text, { node, value }) => {
    const actual = node.expression.getText().replace(/^console\.log/, '');
    return `${text.slice(0, node.getStart())}claim(${actual}, ${value});${text.slice(node.end)}`;
  }, code);
  return `import { deepStrictEqual } from 'node:assert';
    const reached = [];
    const claim = (actual, value) => reached.push(deepStrictEqual(actual, value));
    process.on('exit', () => console.log('\\nclaims:', reached.length));
    ${checked}`;
}

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  for (const { file, code } of examples) writeFileSync(join(folder, file), code);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    types: ['node'],
    skipLibCheck: true,
    noEmit: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
});
afterAll(() => rmSync(folder, { recursive: true }));

const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

test('the examples in the docs compile', () => {
  expect(node(join(root, 'node_modules/@typescript/native/bin/tsc'))).toMatchObject({
    stdout: '',
    status: 0,
  });
});

test('the rules find nothing in them', () => {
  const { stdout } = node(
    join(root, 'dist/cli/chainscope.cjs'),
    'check',
    '--format',
    'json',
    ...examples.map(({ file }) => file),
  );
  expect(JSON.parse(stdout)).toEqual([]);
});

test.each(examples)('$file runs, and gives the values that it shows', async ({ file, code }) => {
  const script = `${file}.mjs`;
  writeFileSync(join(folder, script), transformSync(withAssertions(code), { loader: 'ts' }).code);
  const { stdout } = await promisify(execFile)(process.execPath, [script], { cwd: folder });
  expect(stdout).toContain(`\nclaims: ${code.split('// => ').length - 1}\n`);
});

test.each([
  ['checkout/main.js', 'A-1: paid 972 cents\nA-2: refused (empty_cart)\nA-3: refused (too_high)\n'],
  ['families/events.js', 'true 10\ntoo_high 10\n'],
  ['families/pipelines.js', '1\n4\n9\n'],
  ['families/middleware.js', 'saved: ***, it works\n'],
  ['families/links.js', '5\n'],
])('examples/%s runs', async (file, output) => {
  const { stdout } = await promisify(execFile)(process.execPath, [join(root, 'examples', file)], {
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  expect(stdout).toContain(output);
});
