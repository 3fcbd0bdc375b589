import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { requireCached } from '../../server/loading/code-cache.js';
import { workspaceFolder } from './workspace-folder.js';

afterEach(() => vi.unstubAllEnvs());

function setUp() {
  const folder = workspaceFolder({}, { installed: false });
  vi.stubEnv('XDG_CACHE_HOME', folder.path);
  vi.stubEnv('NODE_DISABLE_COMPILE_CACHE', '');
  function load(answer) {
    folder.write({ 'bundle.cjs': `module.exports = () => ${answer};` });
    const { exports, saveCache } = requireCached(join(folder.path, 'bundle.cjs'));
    saveCache();
    return exports();
  }
  const home = join(folder.path, 'chainscope');
  return { folder, load, caches: () => readdirSync(home).map((name) => join(home, name)) };
}

test('a cache is written once, and a damaged one is replaced', () => {
  const { load, caches } = setUp();
  load(1);
  const [cache] = caches();
  const { ino } = statSync(cache);
  expect(load(1)).toBe(1);
  expect(statSync(cache).ino).toBe(ino);

  const damaged = readFileSync(cache).fill(0xff, 100);
  writeFileSync(cache, damaged);
  expect(load(1)).toBe(1);
  expect(readFileSync(cache).equals(damaged)).toBe(false);
});

test("another bundle of the same length never gets this one's code, and old caches go", () => {
  const { load, caches } = setUp();
  expect([1, 2, 3, 4, 5, 6].map(load)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(caches()).toHaveLength(4);
});

test('a cache folder that cannot be made is no error', () => {
  const { folder, load } = setUp();
  folder.write({ chainscope: 'a file in the way' });
  expect(load(1)).toBe(1);
});
