import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Session } from '../../../client/extension/sessions/session.js';
import { SLICE_BYTES } from '../../../client/extension/sessions/slices.js';
import { readThrough } from '../../../client/extension/sessions/tail.js';
import { linesOf } from '../../trace/traces.js';
import { follow, header, scratchFolder } from './scratch.js';

function sessionOf(text: string | Uint8Array) {
  const path = join(scratchFolder(), 'a.chaintrace');
  writeFileSync(path, text);
  const session = new Session('id', 'name', () => [path]);
  session.refresh();
  return { path, session };
}

const LIVE = linesOf(header(process.pid));
const start = (id: number, parent?: number) => ({
  start: id,
  parent,
  kind: 'run',
  name: 'é🙂',
  ns: id,
});
const end = (id: number) => ({ end: id, ns: 100 });

test('a growing file gives each byte once, however it is appended to and read', async () => {
  const steps = fc.array(fc.tuple(fc.string({ unit: 'grapheme' }), fc.boolean()));
  await fc.assert(
    fc.asyncProperty(steps, async (appends) => {
      const { path, session } = sessionOf(LIVE);
      const reader = follow(session);
      for (const [text, wait] of appends) {
        appendFileSync(path, text);
        const caughtUp = reader.catchUp();
        if (wait) await caughtUp;
      }
      await reader.catchUp();
      expect(reader.text()).toBe(LIVE + appends.map(([text]) => text).join(''));
      expect(reader.beginnings).toBe(1);
      expect(reader.slices.some(({ last }) => last)).toBe(false);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('what is written during a read counts as pending at once', async () => {
  const { path, session } = sessionOf(LIVE.padEnd(SLICE_BYTES + 5));
  const pendings: number[] = [];
  await readThrough(session, ({ pending }) => {
    if (pendings.push(pending) > 1) return;
    appendFileSync(path, '1234567');
    session.refresh();
  });
  expect(pendings).toEqual([5, 7]);
});

test('a large file comes in tight slices that count down to its end', async () => {
  const reader = follow(sessionOf('x'.repeat(2 * SLICE_BYTES + 5)).session);
  await reader.catchUp();
  expect(
    reader.slices.map(({ bytes, pending, last }) => [bytes.buffer.byteLength, pending, last]),
  ).toEqual([
    [SLICE_BYTES, SLICE_BYTES + 5, false],
    [SLICE_BYTES, 5, false],
    [5, 0, false],
    [0, 0, true],
  ]);
});

test.each(['is full', 'has stopped'])('nothing more is read once the reader %s', async (why) => {
  const reader = follow(sessionOf('x'.repeat(3 * SLICE_BYTES)).session);
  reader.take = (slice) => {
    reader.slices.push(slice);
    if (why === 'is full') reader.wantsBytes = false;
    else reader.stop();
  };
  await reader.catchUp();
  expect(reader.slices).toHaveLength(1);
});

test.each([
  ['shorter', 'new'],
  ['longer', 'a longer text than before'],
])('a finished file that is replaced by a %s one is read afresh', async (_, text) => {
  const { path, session } = sessionOf('old text');
  const reader = follow(session);
  await reader.catchUp();
  writeFileSync(path, text);
  await reader.catchUp();
  expect([reader.beginnings, reader.text()]).toEqual([2, text]);
});

test('a file that has gone is reported once', async () => {
  const { path, session } = sessionOf(LIVE);
  rmSync(path);
  const reader = follow(session);
  await reader.catchUp();
  await reader.catchUp();
  expect(reader.failures).toEqual(['a.chaintrace']);
});

test('clearing a live session keeps what later records need, wherever the file is cut', async () => {
  const location = { location: 1, file: '/é.js', line: 1, column: 1 };
  const finished = [start(1), location, start(2, 1), end(2)];
  const before = LIVE + linesOf(...finished, start(3), end(1), start(4, 3), end(4));
  const after = Buffer.from(linesOf(start(5, 3)));
  for (let cut = 0; cut < after.length; cut++) {
    const { path, session } = sessionOf(
      Buffer.concat([Buffer.from(before), after.subarray(0, cut)]),
    );
    const reader = follow(session);
    await session.forgetFinishedRuns();
    appendFileSync(path, after.subarray(cut));
    await reader.catchUp();
    expect(reader.text()).toBe(
      LIVE + linesOf(location, start(3), start(4, 3), end(4), start(5, 3)),
    );
  }
});
