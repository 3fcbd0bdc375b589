import { describe, expect, test } from 'vitest';
import {
  compare,
  criticalPath,
  dataChanges,
  formatDuration,
  locationFigures,
  runningSpans,
  selfTime,
  stackFrames,
  stepStatistics,
  totalTime,
} from '../../trace/index.js';
import { header, linesOf, read, readAll, sketch, span, spanNamed } from './traces.js';

const failed = { ending: { outcome: 'failed', status: 'no' } };

/** One run of `price` for each duration, with a single step that takes it all. */
const runsOf = (name, durations: number[], more = {}) =>
  durations.map((time, at) =>
    span('price', at * 1000, at * 1000 + time, [span(name, at * 1000, at * 1000 + time, [], more)]),
  );

describe('time', () => {
  const overlapping = [
    span('price', 0, 10, [span('slow', 1, 8), span('quick', 2, 4), span('last', 8, 9)]),
  ];

  test('self time counts overlapping children once', () => {
    expect(selfTime(read(sketch(overlapping)), 0)).toBe(2);
  });

  test('the critical path leaves out what nothing waited for', () => {
    const trace = read(sketch(overlapping));
    const path = criticalPath(trace, 0);
    expect(['slow', 'quick', 'last'].filter((name) => path.has(spanNamed(trace, name)))).toEqual([
      'slow',
      'last',
    ]);
    expect(path.segments(0)).toEqual([
      [0, 1],
      [9, 10],
    ]);
  });

  test('a pause is left out, for the paused process only', () => {
    const work = [span('price', 0, 100, [span('tax', 10, 90)])];
    const trace = readAll({
      paused: sketch(work, { pid: 1 }),
      other: sketch(work, { pid: 2 }),
      pauses: linesOf(header(), { pause: 20e6, resume: 80e6, pid: 1 }),
    });
    expect(trace.roots.map((root) => totalTime(trace, root))).toEqual([40, 100]);
    expect(stepStatistics(trace, [0]).map(({ self }) => self)).toEqual([20, 20]);
  });

  test.each([
    [0, '0 ms'],
    [0.00084, '840 ns'],
    [0.9999, '1 ms'],
    [4.234, '4.23 ms'],
    [59_999, '1 min 0 s'],
    [125_000, '2 min 5 s'],
    [7_500_000, '2 h 5 min'],
  ])('%d ms reads as %s', (milliseconds, text) => {
    expect(formatDuration(milliseconds)).toBe(text);
  });
});

test('statistics count calls, failures, retries and skips, and give the median and p95', () => {
  const times = Array.from({ length: 18 }, (_, at) => at + 1);
  const trace = read(
    sketch([
      ...runsOf('tax', times),
      ...runsOf('tax', [19], failed),
      ...runsOf('tax', [500], { opening: { attempt: 2 } }),
      ...runsOf('tax', [0], { ending: { outcome: 'skipped' } }),
    ]),
  );
  expect(stepStatistics(trace)[1]).toMatchObject({
    name: 'tax',
    calls: 20,
    failures: 1,
    retries: 1,
    skipped: 1,
    median: 10.5,
    p95: 19,
    total: 690,
  });
});

test('the figures of a line cover the runs that were called there', () => {
  const at = { opening: { loc: 1 } };
  const [first, ...rest] = sketch([
    span('price', 0, 2, [], at),
    span('price', 3, 7, [], { ...at, ...failed }),
  ]).split(/^/m);
  const location = { file: '/shop.js', line: 3, column: 1 };
  const trace = read([first, linesOf({ location: 1, ...location }), ...rest].join(''));
  expect(locationFigures(trace)).toEqual([
    { location, chain: { runs: 2, failed: 1, p95: 4, latest: 1 } },
  ]);
});

test('the running spans are the innermost, latest first', () => {
  const trace = read(
    sketch([
      span('one', 0, undefined, [span('first', 1, undefined)]),
      span('two', 2, undefined, [span('done', 2, 3), span('second', 3, undefined)]),
    ]),
  );
  expect(runningSpans(trace).map((one) => trace.name(one))).toEqual(['second', 'first']);
});

describe('comparison', () => {
  const differences = (before, after) =>
    compare({ trace: read(sketch(before)) }, { trace: read(sketch(after)) })
      .filter(({ isChanged, step }) => isChanged && step.kind === 'stage')
      .map(({ step, presence, outcomeChanged, timeChange }) => [
        step.name,
        presence,
        outcomeChanged,
        timeChange,
      ]);

  test('finds steps that are added and gone', () => {
    expect(differences(runsOf('tax', [5]), runsOf('vat', [5]))).toEqual([
      ['tax', 'gone', false, undefined],
      ['vat', 'added', false, undefined],
    ]);
  });

  test('finds a changed outcome and a changed duration', () => {
    expect(differences(runsOf('tax', [5]), runsOf('tax', [9], failed))).toEqual([
      ['tax', 'both', true, 'slower'],
    ]);
  });

  test('takes a small or a brief change for noise', () => {
    expect([
      differences(runsOf('tax', [50]), runsOf('tax', [55])),
      differences(runsOf('tax', [0.01]), runsOf('tax', [0.1])),
    ]).toEqual([[], []]);
  });
});

describe('changes to the data', () => {
  const states = (before, after) =>
    dataChanges(before, after).children!.map(({ key, state }) => `${key} ${state}`);

  test('are marked field by field', () => {
    expect(states({ a: 1, b: { c: 1 }, gone: null }, { a: 1, b: { c: 2 }, toString: 0 })).toEqual([
      'a same',
      'b changed',
      'gone removed',
      'toString added',
    ]);
  });

  test('an item taken from the front does not change the others', () => {
    expect(states([1, 2, 3], [2, 3])).toEqual(['0 removed', '0 same', '1 same']);
  });
});

test.each([
  ['    at charge (file:///srv/my%20shop/pay.js:3:9)', '/srv/my shop/pay.js'],
  ['    at async C:\\shop (old)\\pay.js:3:9', 'C:\\shop (old)\\pay.js'],
  ['charge@https://shop.example/pay.js:3:9', 'https://shop.example/pay.js'],
  ['    at run (node:internal/main:3:9)', undefined],
  ['Error: late at 12:3:9', undefined],
])('the stack line %j names the file %j', (line, file) => {
  expect(stackFrames(line)[0].location).toEqual(file && { file, line: 3, column: 9 });
});
