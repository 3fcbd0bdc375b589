import {
  appendFileSync,
  existsSync,
  readdirSync,
  renameSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { OpenedSession } from '../../../client/extension/sessions/opened-session.js';
import { WindowSessions } from '../../../client/extension/sessions/window-sessions.js';
import { linesOf } from '../../trace/traces.js';
import { follow, header, scratchFolder } from './scratch.js';

const part = (number: number) => linesOf({ ...header(process.pid), part: number });

function folderOf(files: Record<string, string>) {
  const folder = scratchFolder();
  const at = (name: string) => join(folder, name);
  for (const [name, text] of Object.entries(files)) writeFileSync(at(name), text);
  const session = new OpenedSession([folder]);
  onTestFinished(() => session.close());
  return { session, at };
}

function openWindow(folder = scratchFolder()) {
  const sessions = new WindowSessions(folder);
  sessions.restore();
  onTestFinished(() => sessions.dispose());
  return sessions;
}

test("a folder's parts are read in order, with other tracers' JSON and without empty files", async () => {
  const { session } = folderOf({
    'a-10.chaintrace': part(10),
    'a-2.chaintrace': part(2),
    'b.json': '{"resourceSpans":[]}',
    'c.chaintrace': '',
    'package.json': '{}',
  });
  const reader = follow(session);
  await reader.catchUp();
  expect(reader.slices.map(({ file }) => file)).toEqual([
    'a-2.chaintrace',
    'a-10.chaintrace',
    'b.json',
  ]);
});

test('a part that is deleted before it is read is no fault', async () => {
  const { session, at } = folderOf({ 'a-1.chaintrace': part(1), 'a-2.chaintrace': part(2) });
  const reader = follow(session);
  reader.take = (slice) => {
    reader.slices.push(slice);
    rmSync(at('a-2.chaintrace'), { force: true });
  };
  await reader.catchUp();
  expect([reader.text(), reader.failures, session.files.length]).toEqual([part(1), [], 1]);
});

test('a reader keeps the runs of deleted parts until they are many, and then begins again', async () => {
  const { session, at } = folderOf({ 'a-1.chaintrace': part(1), 'a-2.chaintrace': part(2) });
  writeFileSync(at('a-3.chaintrace'), part(3));
  rmSync(at('a-1.chaintrace'));
  session.refresh();
  expect(session.edition).toBe(0);
  truncateSync(at('a-2.chaintrace'), 70e6);
  session.refresh();
  rmSync(at('a-2.chaintrace'));
  session.refresh();
  expect(session.edition).toBe(1);
});

test.each([
  ['renamed', (at) => renameSync(at('a.chaintrace'), at('old.chaintrace')), part(1)],
  [
    'replaced by a longer one',
    (at) => {
      writeFileSync(at('new'), part(1) + part(2));
      renameSync(at('new'), at('a.chaintrace'));
    },
    part(1) + part(2),
  ],
])('a live file that is %s is read afresh', async (_, change, text) => {
  const { session, at } = folderOf({ 'a.chaintrace': part(1) });
  const reader = follow(session);
  await reader.catchUp();
  change(at);
  await reader.catchUp();
  expect([reader.beginnings, reader.text()]).toEqual([2, text]);
});

test("a terminal's program keeps its path while it runs, also past a reload, and may delete it", () => {
  const folder = scratchFolder();
  const first = openWindow(folder);
  const [older, newer] = [1, 2].map((number) => join(first.inbox, `a-${number}.chaintrace`));
  writeFileSync(older, part(1));
  writeFileSync(newer, part(2));
  first.refresh();
  first.dispose();
  const second = openWindow(folder);
  expect([existsSync(older), second.all.length]).toEqual([true, 1]);
  rmSync(older);
  second.refresh();
  second.refresh();
  expect(second.all[0].files.map(({ name }) => name)).toEqual(['a-2.chaintrace']);
});

test('the inbox is emptied of the files whose programs have ended', () => {
  const sessions = openWindow();
  writeFileSync(join(sessions.inbox, 'a.chaintrace'), linesOf(header()));
  sessions.refresh();
  expect([readdirSync(sessions.inbox), sessions.all[0].files.length]).toEqual([[], 1]);
});

test('received records keep a session live until their end, whatever their pid is here', async () => {
  const sessions = openWindow();
  const { session, release } = sessions.hold(sessions.newFolder(), 'Attach');
  const feed = session.receive();
  release();
  const text = linesOf(header(2 ** 30));
  feed.write(text.slice(0, 9));
  session.refresh();
  feed.write(text.slice(9));
  expect([sessions.ofProcess(2 ** 30), session.live]).toEqual([session, true]);
  const reader = follow(session);
  feed.end();
  await reader.catchUp();
  expect([reader.text(), session.settled, reader.slices.at(-1)!.last]).toEqual([text, true, true]);
});

test('clearing keeps the notes of an open run, and a request whose step has not ended', async () => {
  const start = (id, parent?) => ({ start: id, parent, kind: 'request', name: 'GET /', ns: 0 });
  const open = linesOf(start(2), { note: 2, route: '/' }, start(3, 2), { end: 2, ns: 1 });
  const { session, at } = folderOf({ 'a.chaintrace': part(1) });
  appendFileSync(at('a.chaintrace'), linesOf(start(1), { note: 1 }, { end: 1, ns: 1 }) + open);
  await session.forgetFinishedRuns();
  const reader = follow(session);
  await reader.catchUp();
  expect(reader.text()).toBe(part(1) + open);
});
