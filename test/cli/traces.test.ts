import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dist, root } from '../../scripts/paths.mjs';
import { formatDuration } from '../../trace/index.js';
import { workspaceFolder } from '../server/workspace-folder.js';
import { nested, sketch, span, VERSION_1 } from '../trace/traces.js';

const command = join(dist, 'cli/chainscope.cjs');
const { NO_COLOR: _noColour, FORCE_COLOR: _forceColour, ...plainEnv } = process.env;

function inFolder(files = {}) {
  const { path, link } = workspaceFolder(files, { installed: false });
  link('node_modules/chainscope', relative(path, root));
  const chainscope = (args: string[], env = {}) =>
    spawnSync(process.execPath, [command, ...args], {
      cwd: path,
      env: { ...plainEnv, ...env },
      encoding: 'utf8',
      maxBuffer: 1e8,
    });
  return { path, chainscope };
}

const priced = (step, time, ending = {}) =>
  sketch([span('price', 0, time, [span(step, 0, time, [], { ending })], { ending })]);
const FAILED = { outcome: 'failed', status: 'no' };

describe('trace', () => {
  const script = (rest) =>
    `import { run } from 'chainscope';\nrun(null, 'save', { id: 7 }, function store() { ${rest} });`;

  test("prints the program's output, then its waterfall and why a run stopped", () => {
    const { status, stdout } = inFolder().chainscope([
      'trace',
      '--',
      process.execPath,
      join(root, 'examples/checkout/main.js'),
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /A-3: refused.*↻ chargeCard .*again: gateway_timeout.*✓ chargeCard .*attempt 2 after 25 ms/s,
    );
    expect(stdout).toContain('`limitTotal` (pre callback) failed with `too_high`');
    expect(stdout).toContain('3 runs: 1 ok, 2 failed · 1 retry');
  });

  test("exits with the program's code, and keeps the trace with its values in --out", () => {
    const { chainscope } = inFolder({ 'main.mjs': script('process.exit(7);') });
    const { status, stdout } = chainscope([
      'trace',
      '--out',
      'kept',
      '--',
      process.execPath,
      'main.mjs',
    ]);
    expect(status).toBe(7);
    expect(stdout).toContain('`store` (mid hook) had not ended');
    const { spans } = JSON.parse(chainscope(['export', 'kept', '--format', 'json']).stdout);
    expect(spans.at(-1)).toMatchObject({
      name: 'store',
      outcome: 'unfinished',
      duration: null,
      input: { id: 7 },
    });
  });

  test('shows only the new run when --out holds earlier ones', () => {
    const { chainscope } = inFolder({ 'main.mjs': script(''), 'kept/old.chaintrace': VERSION_1 });
    const { stdout } = chainscope(['trace', '--out', 'kept', '--', process.execPath, 'main.mjs']);
    expect(stdout).toMatch(/1 run: 1 ok.*\n.*beside 1 earlier file/);
  });

  test('says when nothing was traced, and leaves nothing behind', () => {
    const { chainscope, path } = inFolder({ 'temp/.keep': '' });
    const result = chainscope(['trace', '--', process.execPath, '-e', '0'], {
      TMPDIR: join(path, 'temp'),
    });
    expect(result).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('Nothing was traced'),
    });
    expect(readdirSync(join(path, 'temp'))).toEqual(['.keep']);
  });
});

describe('show', () => {
  const files = {
    'all/a.chaintrace': priced('tax', 4),
    'all/b.chaintrace': priced('limit', 2, FAILED),
    'all/package.json': {},
  };

  test('reads a folder as one trace, and --failed keeps the runs in trouble', () => {
    const { chainscope } = inFolder(files);
    expect(chainscope(['show', 'all'])).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/✓ tax.*✗ limit.*2 runs: 1 ok, 1 failed/s),
    });
    expect(chainscope(['show', 'all', '--failed']).stdout.match(/tax|✗ limit/g)).toEqual([
      '✗ limit',
    ]);
  });

  test('lists requests as a browser does, by their verdict', () => {
    const { chainscope } = inFolder({
      service: sketch([
        span('GET /orders/7', 0, 2, [], { kind: 'request', ending: { status: '200' } }),
        span('POST /orders', 3, 22, [span('checkout', 4, 9, [], { kind: 'run', ending: FAILED })], {
          kind: 'request',
          ending: { outcome: 'failed', status: '422' },
        }),
        span('nightly', 30, 35, [span('INSERT', 31, 32, [], { kind: 'external', ending: FAILED })]),
      ]),
    });
    expect(chainscope(['show', 'service']).stdout.split('\n').slice(-6)).toEqual([
      '✓ GET /orders/7  200                        2 ms',
      '✗ POST /orders   422  checkout failed: no  19 ms',
      '✗ nightly             INSERT failed: no     5 ms',
      '',
      '3 runs: 1 ok, 2 failed · 5 spans',
      '',
    ]);
  });

  test('--stats has a row for each of 5,000 names, in order and in line', () => {
    const names = Array.from({ length: 5000 }, (_, at) => `${at % 7 ? 'load' : '読む'} ${at}`);
    const timeOf = (at) => (((at * 37) % 5000) + 1) / 8;
    const many = sketch(names.map((name, at) => span(name, at * 1000, at * 1000 + timeOf(at))));
    const rows = inFolder({ many })
      .chainscope(['show', 'many', '--stats'])
      .stdout.split('\n')
      .slice(1, -3);
    const expected = [...names.keys()].sort((a, b) => timeOf(b) - timeOf(a));
    expect(rows.map((row) => row.split(/ {2,}/)).map((cells) => [cells[0], cells[7]])).toEqual(
      expected.map((at) => [names[at], formatDuration(timeOf(at))]),
    );
    expect(new Set(rows.map((row) => row.replace('読む', 'load').length)).size).toBe(1);
  });

  test('--stats is a table, with the most self time first', () => {
    const rows = inFolder(files).chainscope(['show', 'all', '--stats']).stdout.split('\n');
    expect(rows.slice(0, 3).map((row) => row.split(/ {2,}/).join('|'))).toEqual([
      'Step|Calls|Failures|Retries|Skipped|Median|p95|Self|Total',
      'price › tax|1|0|0|0|4 ms|4 ms|4 ms|4 ms',
      'price › limit|1|1|0|0|2 ms|2 ms|2 ms|2 ms',
    ]);
  });

  test('gives the line of damage as a warning, and shows the rest', () => {
    const result = inFolder({ 'a.chaintrace': `${priced('tax', 4)}{"start":9` }).chainscope([
      'show',
      'a.chaintrace',
    ]);
    expect(result).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('✓ tax'),
      stderr: 'warning: a.chaintrace, line 6: skipped, because it is cut off.\n',
    });
  });

  test('takes spans 50,000 deep', () => {
    const { status, stdout } = inFolder({ deep: nested(50_000) }).chainscope(['show', 'deep']);
    expect([status, stdout.includes('49,999 deep › ! step')]).toEqual([0, true]);
  });

  test('opens the example in the page on the format', () => {
    const [, example] = /```jsonl\n(.*?)```/s.exec(
      readFileSync(join(root, 'docs/trace-format.md'), 'utf8'),
    )!;
    expect(inFolder({ example }).chainscope(['show', 'example'])).toMatchObject({
      stderr: '',
      stdout: expect.stringContaining('`charge` (mid hook) failed with `declined`'),
    });
  });

  test('has colour only when asked, and NO_COLOR wins', () => {
    const { chainscope } = inFolder(files);
    const environments = [{}, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }];
    expect(
      environments.map((env) => chainscope(['show', 'all'], env).stdout.includes('\u001B[')),
    ).toEqual([false, true, false]);
  });
});

test('diff lists what was added, is gone, ended otherwise and took longer', () => {
  const { chainscope } = inFolder({ before: priced('tax', 4), after: priced('vat', 12, FAILED) });
  expect(chainscope(['diff', 'before', 'after']).stdout.replace(/ +/g, ' ').split(/\n+/)).toEqual([
    'Added',
    ' + price › vat failed (no)',
    'Gone',
    ' - price › tax ok',
    'Outcome changed',
    ' ~ price ok → failed (no)',
    'Slower',
    ' ▲ price 4 ms → 12 ms (3x)',
    '3 of 3 steps differ.',
    '',
  ]);
  expect(chainscope(['diff', 'before', 'before']).stdout).toBe('No differences in 2 steps.\n');
});

test('export writes a file that only its owner can read, and never over its input', () => {
  const { chainscope, path } = inFolder({ 'a.chaintrace': VERSION_1 });
  expect(
    chainscope(['export', 'a.chaintrace', '--format', 'html', '--out', 'new/a.html']),
  ).toMatchObject({ status: 0, stdout: '' });
  expect(statSync(join(path, 'new/a.html')).mode & 0o777).toBe(0o600);
  expect(chainscope(['export', '.', '--format', 'json', '--out', './a.chaintrace']).status).toBe(2);
  expect(readFileSync(join(path, 'a.chaintrace'), 'utf8')).toBe(VERSION_1);
});

test.each([['show'], ['show', '--stats'], ['diff', 'plain'], ['export', '--format', 'json']])(
  '%s %s prints no control character of a trace',
  (name, ...rest) => {
    const text = '\u001B]0;title\u0007\u009B2J\r';
    const hostile = priced(text, 4, {
      outcome: 'threw',
      status: text,
      error: { name: text, message: text, stack: `    at ${text}:1:1` },
    });
    const { stdout } = inFolder({ hostile, plain: priced('tax', 4) }).chainscope([
      name,
      'hostile',
      ...rest,
    ]);
    expect(stdout).toContain('\\u001b]0;title');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  },
);

test.each([['show'], ['export', '--format', 'json']])(
  '%s ends quietly on a closed pipe',
  async (...args) => {
    const child = spawn(process.execPath, [command, ...args, 'deep'], {
      cwd: inFolder({ deep: nested(20_000) }).path,
    });
    const complaints = child.stderr.toArray();
    child.stdout.once('data', () => child.stdout.destroy());
    expect([await once(child, 'close'), (await complaints).join('')]).toEqual([[0, null], '']);
  },
);

test.each([
  [['show', 'absent'], 'Cannot read absent: no such file or directory.'],
  [['show', 'empty'], 'empty holds no .chaintrace or OTLP JSON file.'],
  [['show', 'notes.txt'], 'notes.txt is not a trace'],
  [['show', 'newer'], 'newer is a trace of format version 2'],
  [['export', 'newer', '--format', 'xml'], 'Allowed choices are json, html, chrome, otlp.'],
  [['diff', 'newer'], "missing required argument 'after'"],
  [['trace', '--', 'app.js'], 'To run a script: chainscope trace -- node app.js'],
  [['shwo'], 'Did you mean show?'],
])('%j is a wrong call', (args, message) => {
  const { chainscope } = inFolder({
    'empty/.keep': '',
    'notes.txt': 'milk',
    newer: sketch([], { version: 2 }),
  });
  expect(chainscope(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each(['check', 'trace', 'show', 'diff', 'export', 'lsp'])(
  '%s has help with an example',
  (name) => {
    expect(inFolder().chainscope([name, '--help'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(new RegExp(`Examples:.* chainscope ${name}`, 's')),
    });
  },
);
