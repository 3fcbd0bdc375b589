import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dist, root } from '../../scripts/paths.mjs';

const packed = readFileSync(join(dist, 'chainscope.vsix'));
const files = unzipSync(packed);
const textOf = (name) => strFromU8(files[`extension/${name}`]);
const manifest = JSON.parse(textOf('package.json'));

test('the .vsix is at most 3 MB', () => {
  expect(packed.length).toBeLessThanOrEqual(3e6);
});

test('it holds every file that its manifest names', () => {
  const named = textOf('package.json').match(/(?<=")(\.\/|media\/)[^"]+/g)!;
  expect(named.length).toBeGreaterThan(8);
  expect(named.filter((path) => !files[`extension/${path.replace('./', '')}`])).toEqual([]);
});

test('it has a licence, notices for what it bundles, and a page with no broken picture', () => {
  expect(textOf('LICENSE.txt')).toContain('MIT');
  for (const name of ['typescript', 'preact', 'vscode-languageclient', '@vscode/codicons']) {
    expect(textOf('ThirdPartyNotices.txt')).toContain(name);
  }
  expect(textOf('readme.md')).not.toMatch(/!\[.*\]\((?!https:)/);
});

test('it is type-checked against the lowest VS Code that it claims', () => {
  const { version } = JSON.parse(
    readFileSync(join(root, 'node_modules/@types/vscode/package.json'), 'utf8'),
  );
  expect(manifest.engines.vscode).toBe(`^${version}`);
});

test('the manual names each of its commands and settings', () => {
  const { commands, configuration } = manifest.contributes;
  const page = readFileSync(join(root, 'docs/extension.md'), 'utf8');
  const names = [
    ...commands.map(({ title }) => title.replace('...', '')),
    ...Object.keys(configuration.properties),
  ];
  expect(names.filter((name) => !page.includes(name))).toEqual([]);
});
