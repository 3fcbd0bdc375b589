import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitsLine } from '../../../client/extension/annotations/fitting-line.js';
import { EditHistory } from '../../../client/extension/annotations/edit-history.js';

const typing = (line: number, newBreaks = 0) => ({
  firstLine: line,
  lastLine: line,
  startsAtLineStart: false,
  endsAtLineStart: false,
  newBreaks,
});

test('lines are followed through any insertions and deletions of whole lines', () => {
  const edits = fc.array(fc.tuple(fc.nat(30), fc.nat(3), fc.boolean()));
  fc.assert(
    fc.property(edits, (changes) => {
      const text = Array.from({ length: 20 }, (_, line) => line);
      const history = new EditHistory();
      for (const [at, count, inserts] of changes) {
        const firstLine = Math.min(at, text.length);
        const added = inserts ? Array(count).fill(-1) : [];
        const lastLine = firstLine + text.splice(firstLine, inserts ? 0 : count, ...added).length;
        history.add({
          firstLine,
          lastLine,
          startsAtLineStart: true,
          endsAtLineStart: true,
          newBreaks: added.length,
        });
      }
      for (let line = 0; line < 20; line++) {
        expect(history.lineNow(line, 1) ?? -1).toBe(text.indexOf(line));
      }
    }),
    { seed: 1 },
  );
});

test('a line stays where it is when the user types in it or breaks it', () => {
  const history = new EditHistory();
  history.add(typing(3));
  history.add(typing(3, 1));
  expect([3, 4].map((line) => history.lineNow(line, 1))).toEqual([3, 5]);
});

test('a program has the edits that were saved before it started, and no others', () => {
  const history = new EditHistory();
  history.add(typing(0, 1));
  expect([history.changedSince(20), history.lineNow(5, 20)]).toEqual([true, 6]);
  history.markSaved(30);
  expect([history.changedSince(20), history.lineNow(5, 20)]).toEqual([true, 6]);
  expect([history.changedSince(40), history.lineNow(5, 40)]).toEqual([false, 5]);
});

test('a line among several that were replaced at once is in doubt', () => {
  const history = new EditHistory();
  history.add({ ...typing(2, 4), lastLine: 5 });
  expect([1, 3, 6].map((line) => history.replaced(line, 1))).toEqual([false, true, false]);
});

test.each([
  [{ of: 'step', name: 'charge', column: 16 }, 'function charge(order) {', true],
  [{ of: 'step', name: 'charge', column: 16 }, 'function refund(order) {', false],
  [{ of: 'step', name: 'charge', column: 16 }, '  const total = 1; charge();', false],
  [{ of: 'chain', name: 'checkout', column: 10 }, '  return runAsync(', true],
  [{ of: 'chain', name: 'checkout', column: 10 }, '  return running;', false],
] as const)('a note in doubt stays only on a line that shows it: %j, %s', (note, line, fits) => {
  expect(fitsLine(note, line)).toBe(fits);
});
