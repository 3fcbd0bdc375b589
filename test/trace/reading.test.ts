import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { NONE, TraceReader, warningsOf, writeChaintrace } from '../../trace/index.js';
import { placeOrders } from './shop.js';
import {
  contentsOf,
  exported,
  header,
  linesOf,
  read,
  readAll,
  sketch,
  span,
  spanNamed,
  spansOf,
  VERSION_1,
  written,
} from './traces.js';

const shop = await written(placeOrders, { values: true });
const shopSpans = spansOf(read(shop));
const small = sketch([span('outer', 0, 9, [span('first', 1, 2), span('second', 3, 4)])]);

const outline = (trace) => spansOf(trace).map(({ name, outcome }) => `${name} ${outcome}`);
const withLine = (text: string, number: number, change: (line: string) => string) =>
  text
    .split('\n')
    .map((line, at) => (at + 1 === number ? change(line) : line))
    .join('\n');

test('the kept file of version 1 opens whole', () => {
  const trace = read(VERSION_1);
  const { spans, warnings } = contentsOf(trace);
  expect(warnings).toEqual(['1 run was left out by the name filter.']);
  expect(trace.processes).toMatchObject([{ pid: 19922, title: 'shop.js', cwd: '/tmp/shop' }]);
  expect(
    spans.map((span) => [span.id, span.parent, span.kind, span.name, span.outcome, span.duration]),
  ).toEqual([
    ['1', null, 'run', 'checkout', 'failed', 21.742971],
    ['2', '1', 'phase', 'mid', 'failed', 18.158997],
    ['3', '2', 'hook', 'charge', 'again', 5.932779],
    ['4', '3', 'pipeline', 'pipeline', 'ok', 2.933233],
    ['5', '4', 'stage', 'addTax', 'ok', 0.866914],
    ['6', '2', 'hook', 'charge', 'failed', 0.914327],
    ['7', '6', 'pipeline', 'pipeline', 'ok', 0.227883],
    ['8', '7', 'stage', 'addTax', 'ok', 0.057409],
    ['9', '1', 'phase', 'after', 'skipped', 1.085782],
    ['10', '9', 'hook', 'sendReceipt', 'skipped', 0.196336],
    ['12', null, 'run', 'refund', 'threw', 3.761557],
    ['13', '12', 'phase', 'mid', 'threw', 3.078506],
    ['14', '13', 'hook', 'mid[0]', 'threw', 0.916245],
    ['15', null, 'run', 'close', 'unfinished', null],
    ['16', '15', 'phase', 'mid', 'unfinished', null],
    ['17', '16', 'hook', 'mid[0]', 'unfinished', null],
  ]);
  expect(spans[5]).toEqual({
    id: '6',
    parent: '2',
    kind: 'hook',
    name: 'charge',
    start: 404.643139,
    duration: 0.914327,
    outcome: 'failed',
    status: 'declined',
    attempt: 2,
    location: { file: '/tmp/shop/shop.js', line: 7, column: 16 },
    input: { total: 12, token: '[Masked]' },
    output: { total: 12, token: '[Masked]' },
  });
  expect(spans[9].reason).toBe('`charge` failed with `declined`, and `jumpOnFailure` is off');
  expect(spans[12].error).toEqual({
    name: 'Error',
    message: 'too late',
    stack: 'Error: too late\n    at /tmp/shop/shop.js:15:57',
  });
  expect([trace.stoppedBy(0), trace.policy(0), trace.delay(5)]).toEqual([5, 'jumpOnFailure', 2]);
});

describe('a file saved again gives the same spans', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const crlf = shop.replaceAll('\n', '\r\n');
  const half = Math.floor(shop.length / 2);
  const respelled = (spell: (record: object) => string) =>
    shop.replace(/.+/g, (line) => spell(JSON.parse(line)));

  test.each(
    Object.entries({
      'with a BOM': `\uFEFF${shop}`,
      'with CRLF': crlf,
      'with CR alone': shop.replaceAll('\n', '\r'),
      'with its numbers as text': respelled((record) =>
        JSON.stringify(record, function (key, value) {
          const isOwn = this === record && key !== 'input' && key !== 'output';
          return isOwn && typeof value === 'number' ? String(value) : value;
        }),
      ),
      'with blank lines': `\n\n${shop.replaceAll('\n', '\n \t\r\n\n')}`,
      'with indented lines': shop.replace(/^(.+)$/gm, '  $1 '),
      'with no last line end': shop.trimEnd(),
      'as PowerShell redirects it': utf16(`\uFEFF${crlf}`),
      'as UTF-16 with no BOM': utf16(shop),
      'as big-endian UTF-16': utf16(`\uFEFF${shop}`).swap16(),
      'as big-endian UTF-16 with no BOM': utf16(shop).swap16(),
      'as gzip': gzipSync(shop),
      'as gzip in two members': Buffer.concat(
        [Buffer.from(shop).subarray(0, half), Buffer.from(shop).subarray(half)].map((part) =>
          gzipSync(part),
        ),
      ),
      'as gzip of UTF-16': gzipSync(utf16(`\uFEFF${crlf}`)),
      'with its keys in another order': respelled((record) =>
        JSON.stringify(Object.fromEntries(Object.entries(record).reverse())),
      ),
      'with spaces between its tokens': respelled((record) =>
        JSON.stringify(record, null, 1).replace(/\n */g, ' '),
      ),
      'with fields of a later writer': respelled((record) =>
        JSON.stringify({ ...record, colour: { start: 1 } }),
      ),
      'with records of a later writer': shop.replaceAll('\n', '\n{"mark":3,"ns":5}\n'),
    }),
  )('%s', (_, content) => {
    expect(contentsOf(read(content))).toEqual({ spans: shopSpans, warnings: [] });
    expect(contentsOf(read(content, {}, [1, 7]))).toEqual({ spans: shopSpans, warnings: [] });
  });

  test('under a stray log line, which is pointed out', () => {
    expect(contentsOf(read(`Debugger attached.\n${shop}`))).toEqual({
      spans: shopSpans,
      warnings: ['a, line 1: skipped, because it is not a record.'],
    });
  });

  test('in a legacy code page, but for the characters that are pointed out', () => {
    const trace = read(Buffer.from(sketch([span('café', 0, 1), span('thé', 1, 2)]), 'latin1'));
    expect(outline(trace)).toEqual(['caf\uFFFD ok', 'th\uFFFD ok']);
    expect(warningsOf(trace)).toEqual([
      'a, line 2: not UTF-8, so some characters are shown as \uFFFD.',
    ]);
  });
});

describe('damage', () => {
  test('a last line that is cut off is given by number', () => {
    const trace = read(small.slice(0, -5));
    expect(outline(trace)).toEqual(['outer unfinished', 'first ok', 'second ok']);
    expect(warningsOf(trace)).toEqual(['a, line 7: skipped, because it is cut off.']);
  });

  test.each([
    ['half of it', (line) => line.slice(0, 12)],
    ['a time that is no number', () => '{"end":2,"ns":"soon"}'],
    ['an unknown outcome', () => '{"end":2,"ns":5,"outcome":"splendid"}'],
    ['a number that is not JSON', () => '{"end":02,"ns":5}'],
    ['a preview that is not JSON', () => '{"end":2,"ns":5,"output":{oops}}'],
  ])('a line with %s is skipped, and the rest opens', (_, change) => {
    const trace = read(withLine(small, 4, change));
    expect(outline(trace)).toEqual(['outer ok', 'first unfinished', 'second ok']);
    expect(warningsOf(trace)).toEqual(['a, line 4: skipped, because it is damaged.']);
  });

  test('children of a missing parent stay, and the trace is marked incomplete', () => {
    const trace = read(withLine(small, 2, () => ''));
    expect(outline(trace)).toEqual(['first ok', 'second ok']);
    expect(trace.roots.map((root) => trace.isOrphan(root))).toEqual([true, true]);
    expect(warningsOf(trace)).toEqual([
      'a, line 7: skipped, because span 1 has no start.',
      'The trace is incomplete: 2 spans have parents that are missing.',
    ]);
  });

  test('records with no header before them still open', () => {
    const trace = read(withLine(small, 1, () => ''));
    expect(outline(trace)).toEqual(['outer ok', 'first ok', 'second ok']);
    expect(warningsOf(trace)).toEqual([expect.stringContaining('a, line 2: no header came')]);
  });

  test('a record that comes twice counts once', () => {
    const trace = read(small.replace(/^.*"(start|end)":2.*\n/gm, '$&$&'));
    expect(spansOf(trace)).toEqual(spansOf(read(small)));
    expect(warningsOf(trace)).toEqual([
      'a, line 4: skipped, because span 2 has started already.',
      'a, line 6: skipped, because span 2 has ended already.',
    ]);
  });

  test('a span cannot be its own parent, or end before it starts', () => {
    const loop = { start: 1, parent: 1, kind: 'run', name: 'loop', ns: 9 };
    const trace = read(linesOf(header(), loop, { end: 1, ns: 2, stoppedBy: 1 }));
    expect([trace.parent(0), trace.stoppedBy(0), trace.duration(0)]).toEqual([NONE, NONE, 0]);
  });

  test.each([[[Infinity]], [[65_536]]])('an oversized line is skipped, in chunks of %j', (cuts) => {
    const huge = (line) => line.replace('}', `,"output":"${'x'.repeat(1e6)}"}`);
    const trace = read(withLine(small, 4, huge), {}, cuts);
    expect(outline(trace)).toEqual(['outer ok', 'first unfinished', 'second ok']);
    expect(warningsOf(trace)).toEqual(['a, line 4: skipped, because it is longer than 1 MB.']);
  });

  test('a preview nested without end is cut, so that no view overflows the stack', () => {
    const deep = `${'['.repeat(100_000)}${']'.repeat(100_000)}`;
    const trace = read(withLine(small, 4, (line) => line.replace('}', `,"output":${deep}}`)));
    expect(JSON.stringify(trace.output(1))).toBe(`${'['.repeat(64)}"[…]"${']'.repeat(64)}`);
  });

  test('many damaged lines give ten warnings and a count', () => {
    const warnings = warningsOf(read(small + '{oops\n'.repeat(1500)));
    expect(warnings.slice(9)).toEqual([
      'a, line 17: skipped, because it is damaged.',
      'a: 1,490 more such warnings.',
    ]);
  });

  test('gzip that is cut off anywhere says so, and gives what came before the cut', () => {
    const packed = gzipSync(VERSION_1);
    const notice = 'a: the gzip data is damaged or cut off. What came before that was read.';
    const cuts = Array.from({ length: packed.length - 20 }, (_, at) => at + 20);
    expect(
      cuts.filter((cut) => !warningsOf(read(packed.subarray(0, cut))).includes(notice)),
    ).toEqual([]);
    expect(read(packed.subarray(0, packed.length * 0.8)).size).toBeGreaterThan(5);
  });

  test.each([[[Infinity]], [[1]], [[7]]])(
    'gzip files joined end to end are whole, in chunks of %j',
    (cuts) => {
      const trace = read(Buffer.concat([gzipSync(shop), gzipSync(small)]), {}, cuts);
      expect([trace.size, warningsOf(trace)]).toEqual([read(shop + small).size, []]);
    },
  );
});

describe('what is refused, by name', () => {
  test.each([2, 2.1, '3.0'])('format version %j', (version) => {
    const trace = read(small.replace('"version":1', `"version":${JSON.stringify(version)}`));
    expect(trace.size).toBe(0);
    expect(warningsOf(trace)).toEqual([
      `a is a trace of format version ${version}, and this Chainscope reads version 1. Update Chainscope to open it.`,
    ]);
  });

  test('a later minor version is not', () => {
    expect(contentsOf(read(small.replace('"version":1', '"version":1.4')))).toEqual(
      contentsOf(read(small)),
    );
  });

  test.each([
    ['nothing', '', 'is empty.'],
    ['prose', 'Dear diary,\n', 'is not a trace'],
    ['other JSON Lines', '{"level":30,"msg":"listening"}\n', 'is not a trace'],
    ['binary data', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff, 0xfe]), 'is not a trace'],
    ['a JSON export', exported(read(small), 'json'), 'is a list of spans as exported to JSON.'],
    ['a Chrome export', exported(read(small), 'chrome'), 'is a Chrome trace'],
    ['an HTML export', `<!doctype html>\n<script>'{"format":"chaintrace"'`, 'is a web page.'],
    ['a formatted trace', JSON.stringify(header(), null, 2), 'has its records laid out over'],
    ['OTLP metrics', '{"resourceMetrics":[]}\n', 'holds OTLP metrics or logs, but no spans.'],
  ])('a file of %s', (_, content, why) => {
    const trace = readAll({ 'notes.txt': content, good: small });
    expect(trace.refusals).toEqual([expect.stringContaining(`notes.txt ${why}`)]);
    expect(contentsOf(trace)).toEqual({ spans: spansOf(read(small)), warnings: trace.refusals });
  });

  test('a large file that is no trace, after its first bytes', () => {
    expect(new TraceReader().write('video', Buffer.alloc(65_536, 'x'))).toBe(false);
  });
});

test('thousands of names, met in any order, each stay their own and are kept once', () => {
  const names = Array.from({ length: 20_000 }, (_, at) => `step ${(at * at) % 7919}`);
  const trace = read(sketch(names.map((name, at) => span(name, at, at))));
  expect(trace.roots.filter((root) => trace.name(root) !== names[root])).toEqual([]);
  expect(trace.store.names.values).toHaveLength(new Set(names).size);
});

test('spans are found by ids that have gaps, are huge or come out of order', () => {
  const ids = [3, 4, 5, 9, 10, 7, 2 ** 40, 2 ** 40 + 1, 1];
  const trace = read(
    linesOf(header(), ...ids.map((id) => ({ start: id, kind: 'run', name: 'a', ns: 0 }))),
  );
  expect(ids.map((id) => trace.recordId(trace.find('a', id)))).toEqual(ids);
  expect([0, 2, 6, 8, 11].map((id) => trace.find('a', id))).toEqual(Array(5).fill(NONE));
});

describe('limits', () => {
  test('reading stops at the limit on spans, says so, and keeps what fits', () => {
    const reader = new TraceReader({ spanLimit: 2 });
    expect(reader.write('a', Buffer.from(small))).toBe(false);
    expect(outline(reader.trace)).toEqual(['outer unfinished', 'first ok']);
    expect(warningsOf(reader.trace)).toEqual([
      expect.stringContaining('more than 2 spans, and only the first 2 were read'),
    ]);
  });

  test('a trace of exactly the limit is whole', () => {
    expect(contentsOf(read(small, { spanLimit: 3 }))).toEqual(contentsOf(read(small)));
  });

  test('past the room for values, spans are kept without theirs', () => {
    const { spans, warnings } = contentsOf(read(shop, { previewLimit: 10 }));
    expect(spans).toHaveLength(shopSpans.length);
    expect(spans.filter((span) => 'output' in span)).toEqual([]);
    expect(spans[0].input).toEqual(shopSpans[0].input);
    expect(warnings).toEqual([expect.stringContaining('later spans lack theirs')]);
  });

  test('with values off, all else is the same', () => {
    expect(contentsOf(read(shop, { values: false }))).toEqual({
      spans: shopSpans.map((one) => ({ ...one, input: undefined, output: undefined })),
      warnings: [],
    });
  });

  test('what the writer dropped is summed by cause, over all files', () => {
    const dropping = (...records) => linesOf(header(), ...records);
    const trace = readAll({
      a: dropping({ dropped: 700, cause: 'sampling' }, { dropped: 1, cause: 'size' }),
      b: dropping({ dropped: 500, cause: 'sampling' }, { dropped: 2, cause: 'weather' }),
    });
    expect(warningsOf(trace)).toEqual([
      '1,200 runs were left out by sampling.',
      '1 run was left out or cut short at the size cap.',
      '2 runs were left out (weather).',
    ]);
  });
});

describe('several files', () => {
  const early = sketch([span('boot', 1, 2), span('shut', 30, 31)], { origin: 1000, pid: 1 });
  const late = sketch([span('job', 5, 6, [span('work', 5, 6)])], { origin: 1010.5, pid: 2 });
  const expected = [
    ['boot', 1],
    ['job', 15.5],
    ['work', 15.5],
    ['shut', 30],
  ];
  const starts = (trace) => spansOf(trace).map(({ name, start }) => [name, start]);

  test('are one trace on one clock, in whichever order they are read', () => {
    expect(starts(readAll({ early, late }))).toEqual(expected);
    expect(starts(readAll({ late, early }))).toEqual(expected);
  });

  test('keep their ids apart', () => {
    expect(spansOf(readAll({ early, late })).map(({ id, parent }) => [id, parent])).toEqual([
      ['1:1', null],
      ['2:1', null],
      ['2:2', '2:1'],
      ['1:2', null],
    ]);
  });

  test('may be joined end to end, with or without a line end between them', () => {
    for (const joined of [early + late, early.trimEnd() + late, `${early}\uFEFF${late}`]) {
      expect(contentsOf(read(joined))).toEqual(contentsOf(readAll({ early, late })));
    }
  });

  test('may take turns while they grow, and half a line waits for its rest', () => {
    const reader = new TraceReader();
    for (let at = 0; at < early.length; at += 50) {
      reader.write('early', Buffer.from(early.slice(at, at + 50)));
      reader.write('late', Buffer.from(late.slice(at, at + 50)));
      expect(warningsOf(reader.trace)).toEqual([]);
    }
    expect(starts(reader.trace)).toEqual(expected);
    expect(reader.trace.find('late', 2)).toBe(spanNamed(reader.trace, 'work'));
  });

  test('that are parts of one process are that process, and count what it dropped once', () => {
    const part = (number, dropped) =>
      linesOf(
        header({ pid: 1, part: number }),
        { dropped, cause: 'size' },
        { start: number, kind: 'run', name: `run ${number}`, ns: number },
      );
    const trace = readAll({ third: part(3, 20), second: part(2, 10) });
    expect([trace.processes.length, trace.find('second', 2), warningsOf(trace)]).toEqual([
      1,
      1,
      ['20 runs were left out or cut short at the size cap.'],
    ]);
  });

  test('are not shared between readers', () => {
    const [one, other] = [new TraceReader(), new TraceReader()];
    one.write('a', Buffer.from(early.slice(0, 100)));
    other.write('a', Buffer.from(late));
    one.write('a', Buffer.from(early.slice(100)));
    expect([outline(one.trace), outline(other.trace)]).toEqual([
      ['boot ok', 'shut ok'],
      ['job ok', 'work ok'],
    ]);
  });

  test('are saved as one file that reads the same', () => {
    const pauses = linesOf(header({ origin: 1001 }), { pause: 0, resume: 5e5, pid: 1 });
    const orphans = withLine(small, 2, () => '').replace(/.*"end":1.*\n/, '');
    const trace = readAll({ late, early, pauses, shop, VERSION_1, orphans });
    const copy = read([...writeChaintrace(trace)].join(''));
    expect(contentsOf(copy)).toEqual(contentsOf(trace));
    expect(copy.pauses(spanNamed(copy, 'boot'))).toMatchObject([
      { start: expect.closeTo(-9.5, 3), end: expect.closeTo(-9, 3) },
    ]);
  });

  test('one run of them can be saved alone', () => {
    const trace = readAll({ early, late });
    const copy = read([...writeChaintrace(trace, [spanNamed(trace, 'job')])].join(''));
    expect(contentsOf(copy)).toEqual(contentsOf(read(late)));
  });
});

describe('requests, labels and causes', () => {
  const refused = { name: 'Error', message: 'connect', code: 'ECONNREFUSED' };
  const cause = { name: 'AggregateError', message: '', errors: [refused, refused] };
  const error = { name: 'TypeError', message: 'fetch failed', cause };
  const service = linesOf(
    header(),
    { start: 1, kind: 'pipeline', name: 'poll', ns: 5e6 },
    { end: 1, ns: 6e6, label: 'from its end' },
    { start: 2, kind: 'request', name: 'POST /orders/42', ns: 2e6 },
    { start: 3, parent: 2, kind: 'middleware', name: 'route', ns: 7e6 },
    { note: 2, route: '/orders/:id' },
    { start: 4, parent: 3, kind: 'run', name: 'checkout', ns: 8e6 },
    { note: 4, label: 'first' },
    { note: 4, label: 'order 42' },
    { end: 2, ns: 9e6, outcome: 'failed', status: '500', stoppedBy: 3 },
    { end: 3, ns: 10e6, outcome: 'threw', error },
  );

  test('are read, though a request is written late and ends before its steps', () => {
    const trace = read(service);
    expect(contentsOf(trace)).toMatchObject({
      spans: [
        { kind: 'request', route: '/orders/:id', start: 2, duration: 7, status: '500' },
        { name: 'poll', label: 'from its end' },
        { name: 'route', error },
        { name: 'checkout', label: 'order 42', outcome: 'unfinished' },
      ],
      warnings: [],
    });
    expect([trace.chain(2), trace.stoppedBy(1), trace.runLatest(1)]).toEqual([1, 2, 10]);
  });

  test('are saved as they were', () => {
    const copy = read([...writeChaintrace(read(service))].join(''));
    expect(contentsOf(copy)).toEqual(contentsOf(read(service)));
  });

  test('causes without end are cut', () => {
    const deep = `${'{"cause":'.repeat(20_000)}{}${'}'.repeat(20_000)}`;
    const trace = read(`${service}{"end":4,"ns":11000000,"outcome":"threw","error":${deep}}\n`);
    expect(JSON.stringify(trace.error(3)).match(/"name"/g)).toHaveLength(16);
  });
});
