import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { pages, read, root } from './pages.js';

const prose = (text) => text.replace(/^```.*?^```/gms, '');

const anchorsOf = (text) =>
  [...prose(text).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the links in $path lead somewhere', ({ path, text }) => {
  const links = [...prose(text).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? posix.join(posix.dirname(path), file) : path;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  const [readme, ...manual] = pages;
  expect(
    manual.map(({ path }) => path).filter((path) => !readme.text.includes(`(${path})`)),
  ).toEqual([]);
});

test('the errors page lists every code', () => {
  const codes = read('runtime/shared/chain-error.ts').match(/(?<=^ {2}\| ')[a-z-]+/gm);
  expect(read('docs/errors.md').match(/(?<=^\| \[?`)[a-z]+-[a-z-]+/gm)).toEqual(codes);
});
