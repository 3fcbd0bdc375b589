import { expect, test } from 'vitest';
import { closestFiles } from '../../../client/extension/sources/source-paths.js';

const WORKSPACE = [
  '/home/me/shop/index.js',
  '/home/me/shop/api/src/pay.js',
  '/home/me/shop/web/src/pay.js',
  '/home/me/shop/src/pay.js',
  '/home/me/shop/node_modules/tax/index.js',
];

test.each([
  ['the longest shared ending', '/srv/api/src/pay.js', undefined, ['api/src/pay.js']],
  ['a Windows path', 'C:\\build\\web\\src\\pay.js', 'C:\\build', ['web/src/pay.js']],
  ['the working directory breaks a tie', '/app/src/pay.js', '/app', ['src/pay.js']],
  ['a relative path', './src/pay.js', undefined, ['src/pay.js']],
  [
    'a tie is left to the user',
    '/app/src/pay.js',
    undefined,
    ['api/src/pay.js', 'web/src/pay.js', 'src/pay.js'],
  ],
  [
    'a dependency that is here',
    '/app/node_modules/tax/index.js',
    '/app',
    ['node_modules/tax/index.js'],
  ],
  ['a dependency that is not', '/app/node_modules/vat/index.js', '/app', []],
  ['another name', '/app/src/repay.js', '/app', []],
])("another machine's file: %s", (_, file, cwd, expected) => {
  expect(closestFiles(file, cwd, WORKSPACE, ['/home/me/shop'])).toEqual(
    expected.map((path) => `/home/me/shop/${path}`),
  );
});
