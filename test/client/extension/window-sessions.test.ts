import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import {
  KEPT,
  pastTheCap,
  pruneUnusedWorkspaces,
} from '../../../client/extension/sessions/pruning.js';
import { WindowSessions } from '../../../client/extension/sessions/window-sessions.js';
import { linesOf } from '../../trace/traces.js';
import { follow, header, scratchFolder } from './scratch.js';

const PATIENT = { timeout: 30_000 };

function openWindow(folder = scratchFolder()) {
  const sessions = new WindowSessions(folder);
  sessions.restore();
  onTestFinished(() => sessions.dispose());
  return sessions;
}

function trace(sessions: WindowSessions, name: string, pid?: number) {
  const { session, release } = sessions.hold(sessions.newFolder(), name);
  writeFileSync(join(session.folder, 'a.chaintrace'), linesOf(header(pid)));
  release();
  return session;
}

const namesIn = (sessions: WindowSessions) => sessions.all.map(({ name }) => name);

test('a session arrives with its first bytes, and is live until its process ends', async () => {
  const sessions = openWindow();
  const program = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
  onTestFinished(() => void program.kill());
  const { session, release } = sessions.hold(sessions.newFolder(), 'Launch');
  expect(sessions.all).toEqual([]);

  writeFileSync(join(session.folder, 'a.chaintrace'), linesOf(header(program.pid)));
  expect(await once(sessions, 'arrive')).toEqual([session]);
  release();
  expect(session.live).toBe(true);
  expect(sessions.ofProcess(program.pid!)).toBe(session);

  program.kill();
  await expect.poll(() => session.settled, PATIENT).toBe(true);
  expect(sessions.ofProcess(program.pid!)).toBeUndefined();
});

test('an old file is not live, even if some process has its pid', () => {
  const sessions = openWindow();
  const { session, release } = sessions.hold(sessions.newFolder(), 'Launch');
  const path = join(session.folder, 'a.chaintrace');
  writeFileSync(path, linesOf(header(process.pid)));
  utimesSync(path, 1, 1);
  release();
  expect(session.live).toBe(false);
});

test("a terminal's files make one session for each spell of debugging, and keep growing", async () => {
  const sessions = openWindow();
  let stopWatching = sessions.watchInbox();
  writeFileSync(join(sessions.inbox, 'a.chaintrace'), linesOf(header()));
  await once(sessions, 'arrive');
  writeFileSync(join(sessions.inbox, 'b.chaintrace'), linesOf(header()));
  stopWatching();

  stopWatching = sessions.watchInbox();
  const file = openSync(join(sessions.inbox, 'c.chaintrace'), 'w');
  writeSync(file, linesOf(header(process.pid)));
  const [second] = await once(sessions, 'arrive');
  writeSync(file, 'more');
  closeSync(file);
  stopWatching();

  expect(sessions.all.map(({ files }) => files.length)).toEqual([2, 1]);
  const reader = follow(second);
  await reader.catchUp();
  expect(reader.text()).toBe(`${linesOf(header(process.pid))}more`);
});

test('the next window of the workspace has the same sessions, and another workspace has none', () => {
  const folder = scratchFolder();
  const first = openWindow(folder);
  trace(first, 'one');
  trace(first, 'två');
  expect(namesIn(openWindow(folder))).toEqual(['one', 'två']);
  expect(namesIn(openWindow())).toEqual([]);
});

test('clearing deletes the finished sessions only', async () => {
  const sessions = openWindow();
  const finished = trace(sessions, 'finished');
  trace(sessions, 'running', process.pid);
  await sessions.clear();
  expect(namesIn(sessions)).toEqual(['running']);
  expect(existsSync(finished.folder)).toBe(false);
});

test('the pause marker follows the toggle, in folders old and new', () => {
  const sessions = openWindow();
  const hold = () => sessions.hold(sessions.newFolder(), 'Launch').session.folder;
  const folders = [sessions.inbox, hold()];
  const marked = () => folders.map((folder) => existsSync(join(folder, 'pause-on-failure')));
  sessions.setPauseOnFailure(true);
  folders.push(hold());
  expect(marked()).toEqual([true, true, true]);
  sessions.setPauseOnFailure(false);
  expect(marked()).toEqual([false, false, false]);
});

test('the oldest sessions are deleted past the cap', async () => {
  const sessions = openWindow();
  const made = Array.from({ length: KEPT.sessions + 2 }, (_, i) => trace(sessions, `run ${i}`));
  sessions.refresh();
  expect(sessions.all).toEqual(made.slice(2));
  await expect.poll(() => existsSync(made[0].folder), PATIENT).toBe(false);
});

test('the size cap spares the newest session and those still running', () => {
  const [old, running, newest] = [true, false, true].map((settled) => ({ size: 11, settled }));
  const pruned = pastTheCap([old, running, newest], { ...KEPT, bytes: 10 });
  expect(pruned).toHaveLength(1);
  expect(pruned[0]).toBe(old);
});

test("an unused workspace's traces are deleted, and opening it counts as use", async () => {
  const storage = scratchFolder();
  for (const name of ['reopened', 'unused']) {
    mkdirSync(join(storage, name, 'terminal'), { recursive: true });
    utimesSync(join(storage, name), 1, 1);
  }
  openWindow(join(storage, 'reopened'));
  await pruneUnusedWorkspaces(storage);
  expect(readdirSync(storage)).toEqual(['reopened']);
});
