import { expect, test } from 'vitest';
import { LineMatch } from '../../runtime/node/locations/line-match.js';

/** Where the `^` of the rewritten text is in the original. */
function find(rewritten: string[], original: string[]) {
  const line = rewritten.findIndex((text) => text.includes('^'));
  const match = new LineMatch(rewritten.join('\n').replace('^', ''), original.join('\r\n'));
  return match.inOriginal(line, rewritten[line].indexOf('^'));
}

test('a line is found behind a header, with its column, though an import in it is rewritten', () => {
  const rewritten = [
    'header();',
    'more();',
    '(0,lib__WEBPACK_IMPORTED_MODULE_0__.run)(a, ^() => b);',
  ];
  expect(find(rewritten, ['', 'run(a, () => b);'])).toEqual({ line: 1, column: 7 });
});

test('equal lines are told apart by their order, unless one is missing', () => {
  expect(find(['go();', '^go();'], ['go();', '', 'go();'])?.line).toBe(2);
  expect(find(['^go();'], ['go();', '', 'go();'])).toBeUndefined();
});

test('a changed line is found only if the lines round it moved alike', () => {
  const rewritten = ['header();', 'first();', 'function ^round(order) {', 'last();'];
  const typed = 'function round(order: Order) {';
  expect(find(rewritten, ['first();', typed, 'last();'])?.line).toBe(1);
  expect(find(rewritten, ['first();', 'type A = 1;', typed, 'last();'])).toBeUndefined();
  expect(find(rewritten, ['first();', 'unrelated();', 'last();'])).toBeUndefined();
});
