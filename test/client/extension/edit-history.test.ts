import fc from 'fast-check';
import { expect, test } from 'vitest';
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
        history.add(
          {
            firstLine,
            lastLine,
            startsAtLineStart: true,
            endsAtLineStart: true,
            newBreaks: added.length,
          },
          2,
        );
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
  history.add(typing(3), 2);
  history.add(typing(3, 1), 2);
  expect([3, 4].map((line) => history.lineNow(line, 1))).toEqual([3, 5]);
});

test('a program has the edits that were saved before it started, and no others', () => {
  const history = new EditHistory();
  history.add(typing(0, 1), 10);
  expect([history.changedSince(20), history.lineNow(5, 20)]).toEqual([true, 6]);
  history.markSaved(30);
  expect([history.changedSince(20), history.lineNow(5, 20)]).toEqual([true, 6]);
  expect([history.changedSince(40), history.lineNow(5, 40)]).toEqual([false, 5]);
});
