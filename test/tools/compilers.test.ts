import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { expectMarkedLines, typescript } from '../tracing/marked-sources.js';
import { Project, root } from '../tracing/project.js';

const tool = (path: string) => join(root, 'node_modules', path);

describe('locations are in the original source', () => {
  test.each([
    ['ES modules and a map file', { module: 'esnext', sourceMap: true }],
    ['CommonJS and an inline map', { module: 'commonjs', inlineSourceMap: true }],
  ])('tsc output, with %s', async (_title, options) => {
    const compilerOptions = {
      ...options,
      outDir: 'out',
      rootDir: 'src',
      noCheck: true,
      noLib: false,
      lib: ['es5'],
    };
    const project = new Project({
      ...typescript(),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'out/package.json': JSON.stringify({
        type: options.module === 'commonjs' ? 'commonjs' : 'module',
      }),
    });
    execFileSync(process.execPath, [tool('typescript/lib/tsc.js')], { cwd: project.folder });
    expectMarkedLines(project, (await project.trace(['out/main.js'])).spans);
  });

  test.each([
    ['out/app.mjs', { format: 'esm', sourcemap: true }],
    ['out/app.cjs', { format: 'cjs', sourcemap: 'inline', minify: true, keepNames: true }],
  ] as const)('an esbuild bundle, %s', async (outfile, options) => {
    const project = new Project(typescript());
    const entryPoints = ['src/main.ts'];
    buildSync({
      ...options,
      absWorkingDir: project.folder,
      entryPoints,
      outfile,
      bundle: true,
      platform: 'node',
    });
    const { spans } = await project.trace([outfile]);
    expectMarkedLines(project, spans);
    expect(spans.at(-1)?.error?.stack).not.toMatch(/dist[\\/]runtime/);
  });

  test.each(['module', 'commonjs'])('tsx, as %s', async (type) => {
    const project = new Project({ ...typescript(), 'package.json': JSON.stringify({ type }) });
    const { spans } = await project.trace([tool('tsx/dist/cli.mjs'), '--no-cache', 'src/main.ts']);
    expectMarkedLines(project, spans);
  });

  test('vitest', async () => {
    const { 'src/main.ts': body, ...steps } = typescript();
    const inTest = body.replace('try {', `test('saves', () => {\ntry {`);
    const files = { ...steps, 'src/main.test.ts': `import { test } from 'vitest';\n${inTest}});` };
    const project = new Project(files, ['vitest']);
    expectMarkedLines(project, (await project.trace([tool('vitest/vitest.mjs'), 'run'])).spans);
  });
});
