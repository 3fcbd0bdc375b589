import { afterEach, expect, test, vi } from 'vitest';
import { codeFrame } from '../../cli/check/code-frame.js';
import { Progress } from '../../cli/check/progress.js';
import { saveFixes } from '../../cli/check/save-fixes.js';
import { Lines } from '../../server/files/lines.js';
import { workspaceFolder } from '../server/workspace-folder.js';
import { stripVTControlCharacters } from 'node:util';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function progressOn(isTTY, pauses) {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
  const written = [];
  const progress = new Progress({ isTTY, write: (text) => written.push(text) });
  for (const [done, pause] of pauses.entries()) {
    vi.advanceTimersByTime(pause);
    progress.show(done, 9);
  }
  progress.clear();
  return written;
}

test('a terminal shows progress on one line, which is then cleared; a short check shows none', () => {
  const clear = '\r\u001B[K';
  expect(progressOn(true, [600, 10, 100])).toEqual([
    `${clear}Loading 9 files…`,
    `${clear}Checked 2 of 9 files…`,
    clear,
  ]);
  expect(progressOn(true, [100, 100])).toEqual([]);
});

test('a log gets a plain line now and then', () => {
  expect(progressOn(false, [600, 10_000, 600])).toEqual(['Checked 1 of 9 files…\n']);
});

test('a frame shows the part of a very long line that matters', () => {
  const lines = new Lines(`${'a'.repeat(5000)} befor ${'z'.repeat(5000)}`);
  const [source, squiggle] = codeFrame(
    lines,
    lines.rangeOf({ start: 5001, end: 5006 }),
    String,
  ).map(stripVTControlCharacters);
  expect(source).toMatch(/^1 │ …a{29} befor z+…$/);
  expect(source).toHaveLength(104);
  expect(source.slice(squiggle.indexOf('~'), squiggle.length)).toBe('befor');
});

test('a fix is refused if the file has changed meanwhile, or its encoding cannot hold the fix', () => {
  const { path } = workspaceFolder({ 'a.ts': Buffer.from('é', 'latin1') }, { installed: false });
  expect(() => saveFixes(`${path}/a.ts`, 'older', 'fixed')).toThrow(/a\.ts: it changed while/);
  expect(() => saveFixes(`${path}/a.ts`, 'é', 'é → ß')).toThrow(/a\.ts: its encoding cannot hold/);
});
