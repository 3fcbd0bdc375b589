// Bundling can change what a program sees, so every test of this folder also runs on what ships.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';

const built = join(import.meta.dirname, '../../dist/runtime');
const load = (file) => createRequire(import.meta.url)(join(built, file));

vi.doMock('../../runtime/index.js', () => import('chainscope'));
vi.doMock('../../runtime/links.js', () => import('chainscope/links'));
vi.doMock('../../runtime/node/index.js', () => import('chainscope'));
vi.doMock('../../runtime/node/links.js', () => import('chainscope/links'));
vi.doMock('../../runtime/node/tracing.js', () => import('chainscope/tracing'));

test('the tests get the built package in place of the source', async () => {
  expect((await import('../../runtime/index.js')).run).toBe((await import('chainscope')).run);
});

const others = readdirSync(import.meta.dirname).filter(
  (file) =>
    file.endsWith('.test.ts') && !['built-package.test.ts', 'recipes.test.ts'].includes(file),
);
describe.each(others)('%s', async (file) => {
  await import(join(import.meta.dirname, file));
});

test.each([
  ['node', 'js'],
  ['node', 'cjs'],
  ['browser', 'js'],
  ['browser', 'cjs'],
])(
  'the %s build as .%s gives each class and function its real name',
  async (platform, extension) => {
    const entries = ['index', 'links'].map((entry) => `${platform}/${entry}.${extension}`);
    const [main, links] = await Promise.all(
      entries.map(async (file) => (extension === 'cjs' ? load(file) : import(join(built, file)))),
    );
    const callable = Object.entries({ ...main, ...links }).filter(
      ([, value]) => typeof value === 'function',
    );
    expect(callable.map(([, value]) => value.name)).toEqual(callable.map(([name]) => name));
    expect(inspect(main.Result.ok(1))).toMatch(/^Result \{/);
  },
);
