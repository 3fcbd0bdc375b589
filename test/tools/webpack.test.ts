import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ToolProject, warnings } from './tool-project.js';

const webpack = promisify(createRequire(import.meta.url)('webpack'));

const SOURCES = {
  'package.json': '{ "name": "@shop/api" }',
  'src/app.js': `import {
      pipe,
      run as fire,
    } from 'chainscope';
    import round, { refuse } from './st eps é.js';

    const price = pipe(round);
    try {
      fire(null, 'save', {}, {
        before: (data) => {
          price.process(data);
        },
        mid: refuse,
      });
    } catch {}
    console.log('done');`,
  'src/st eps é.js': `export default function round(order) {
      return order;
    }

    export const refuse = () => {
      throw new Error('refused');
    };`,
};

async function bundled(options: object) {
  const project = new ToolProject(SOURCES);
  const stats = await webpack({
    context: project.folder,
    entry: './src/app.js',
    output: { path: project.path('dist/server') },
    mode: 'development',
    target: 'node',
    ...options,
  });
  expect(stats.toString('errors-warnings')).toBe('webpack compiled successfully');
  return project;
}

/** Runs the bundle from a folder that has nothing to do with it. */
function traceFromElsewhere(project: ToolProject) {
  const script = `process.chdir(${JSON.stringify(tmpdir())}); require(process.argv[1]);`;
  return project.trace(['-e', script, project.path('dist/server/main.js')]);
}

test.each([
  ['its default, eval', {}],
  ...['eval-source-map', 'eval-cheap-module-source-map', 'source-map', 'inline-source-map'].map(
    (devtool) => [devtool, { devtool }] as const,
  ),
])("with the devtool %s, locations are the user's", async (_title, options) => {
  const project = await bundled(options);
  const { spans, stderr } = await traceFromElsewhere(project);
  const steps = spans.filter((span) => span.kind !== 'phase');
  expect(steps.map(({ location }) => project.place(location))).toEqual([
    'src/app.js:9',
    'src/app.js:10',
    'src/app.js:11',
    'src/st eps é.js:1',
    'src/st eps é.js:5',
  ]);
  expect(steps.at(-1)?.error?.stack).toContain(`${project.path('src/st eps é.js')}:6:`);
  expect(steps.at(-1)?.error?.stack).not.toContain('dist/runtime');
  expect(stderr).toBe('');
});

test('with no map and no sources there is no location, and one warning says why', async () => {
  const project = await bundled({});
  rmSync(project.path('src'), { recursive: true });
  const { spans, stderr } = await traceFromElsewhere(project);
  expect(spans.filter((span) => span.location)).toEqual([]);
  expect(warnings(stderr)).toEqual([expect.stringContaining('in no folder above its bundle')]);
});

test('a file that has been rewritten since gives no location', async () => {
  const project = await bundled({});
  project.write({ 'src/app.js': 'other();\n'.repeat(20) });
  const { spans, stderr } = await traceFromElsewhere(project);
  expect(spans.flatMap(({ location }) => project.place(location) ?? [])).toEqual([
    'src/st eps é.js:1',
    'src/st eps é.js:5',
  ]);
  expect(warnings(stderr)).toEqual([expect.stringContaining('differs too much')]);
});
