import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { dist } from '../../scripts/paths.mjs';
import { workspaceFolder } from '../server/workspace-folder.js';
import { batches, ORDER } from '../trace/foreign.js';
import { linesOf, sketch, span } from '../trace/traces.js';

const TRACE = sketch([span('price', 0, 1, [], { opening: { input: { email: 'ada@example' } } })]);

function inFolder(files) {
  const { path } = workspaceFolder(files, { installed: false });
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [join(dist, 'cli/chainscope.cjs'), 'export', ...args], {
      cwd: path,
      encoding: 'utf8',
    });
  return { path, run };
}

const embedded = (page: string) =>
  gunzipSync(
    Buffer.from(/data-file="trace.chaintrace">(.*?)</.exec(page)![1], 'base64'),
  ).toString();

test.each([
  ['json', String],
  ['html', embedded],
])('%s says that it holds values, and --no-values leaves them out', (format, contentOf) => {
  const { run } = inFolder({ a: TRACE });
  const [whole, bare] = [[], ['--no-values']].map((more) => run('a', '--format', format, ...more));
  expect(contentOf(whole.stdout)).toContain('ada@example');
  expect(whole.stderr).toContain('--no-values');
  expect(contentOf(bare.stdout)).toMatch(/^(?!.*ada@example).*"price"/s);
  expect([bare.status, bare.stderr]).toEqual([0, '']);
});

test('--out over a file that others can read leaves it to its owner alone', () => {
  const { path, run } = inFolder({ a: TRACE, 'old.json': 'x'.repeat(10_000) });
  const out = join(path, 'old.json');
  chmodSync(out, 0o644);
  expect(run('a', '--format', 'otlp', '--out', 'old.json').stderr).toBe('');
  expect(statSync(out).mode & 0o777).toBe(0o600);
  expect(JSON.parse(readFileSync(out, 'utf8')).resourceSpans).toHaveLength(1);
});

test("a folder's Collector file is read past its metrics, and an empty file is no fault", () => {
  const metrics = linesOf({ resourceMetrics: [{ padding: 'x'.repeat(2 ** 20) }] });
  const { run } = inFolder({
    'all/collector.json': metrics + linesOf({ resourceSpans: batches(ORDER) }),
    'all/rotated.chaintrace': '',
  });
  const { spans, warnings } = JSON.parse(run('all', '--format', 'json').stdout);
  expect([spans.length, warnings]).toEqual([ORDER.length, []]);
});
