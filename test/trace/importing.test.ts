import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { holdsValues } from '../../trace/export/formats.js';
import { toOtlp } from '../../trace/export/otlp.js';
import { TraceReader, warningsOf, writeChaintrace } from '../../trace/index.js';
import { belongsToTrace } from '../../trace/reading/folder.js';
import { batches, foreign, jaeger, ORDER, zipkin } from './foreign.js';
import {
  contentsOf,
  exported,
  header,
  linesOf,
  read,
  sketch,
  span,
  spanNamed,
  spansOf,
} from './traces.js';

const json = (value, indent?) => JSON.stringify(value, null, indent);
const otlp = (spans) => json({ resourceSpans: batches(spans) });
const base64 = (id) => Buffer.from(id, 'hex').toString('base64');
const outline = (trace) =>
  spansOf(trace).map(({ name, parent }, _at, all) =>
    [all.find(({ id }) => id === parent)?.name, name].join(' > '),
  );

function expectTheOrder(trace) {
  const location = { file: '/billing/pay.js', line: 7, column: 3 };
  expect(contentsOf(trace)).toMatchObject({
    spans: [
      {
        kind: 'request',
        name: 'POST /orders/42',
        route: '/orders/:id',
        service: 'gateway',
        outcome: 'failed',
        status: '422',
        duration: 9,
      },
      { parent: '1', kind: 'run', label: 'order 42', service: 'billing', status: 'declined' },
      { parent: '2', kind: 'phase', name: 'mid', start: 1.5 },
      { parent: '3', name: 'chargeCard', attempt: 1, outcome: 'again', status: 'busy', location },
      { attempt: 2, error: { name: 'RangeError', message: 'no card', code: 'ENOCARD' } },
      { parent: '5', kind: 'external', outcome: 'failed', status: 'deadlock', duration: 0.5 },
    ],
    warnings: [],
  });
  expect([trace.process(0).cwd, trace.process(4).cwd]).toEqual(['/gateway', '/billing']);
  expect([trace.stoppedBy(1), trace.delay(4)]).toEqual([4, 2.5]);
  expect(trace.input(5)).toMatchObject({ trace_id: '00000000000000000af7651916cd43dd' });
  expect(trace.find(trace.process(4).file, trace.recordId(4))).toBe(4);
}

const reversed = ORDER.toReversed();
const DOCUMENTS = {
  OTLP: { resourceSpans: batches(reversed) },
  'a list of OTLP requests': batches(reversed).map((one) => ({ resourceSpans: [one] })),
  "Jaeger's download": { data: [jaeger(reversed)], total: 0, errors: null },
  "one trace of Jaeger's": jaeger(reversed),
  "Jaeger's API v3": { result: { resourceSpans: batches(reversed) } },
  "Tempo's API v1": { batches: batches(reversed, base64) },
  "Tempo's API v2": { metrics: {}, trace: { resourceSpans: batches(reversed, base64) } },
  "Grafana's download": { batches: batches(reversed, undefined, 'instrumentationLibrarySpans') },
  "Zipkin's trace": zipkin(reversed),
  "Zipkin's list of traces": [zipkin(reversed, (fields) => `"exception": ${fields}`)],
};

describe.each(Object.entries(DOCUMENTS))('%s', (_, document) => {
  const asText = (_key, value) => (typeof value === 'number' ? String(value) : value);

  test.each(
    Object.entries({
      'on one line': json(document),
      'laid out': json(document, 2),
      'laid out with no indent': json(document, 1).replace(/^ +/gm, ''),
      'with a BOM and CR line ends': `\uFEFF${json(document, '\t').replaceAll('\n', '\r')}`,
      'with numbers as text': JSON.stringify(document, asText),
      'twice, with nothing between': json(document).repeat(2),
    }),
  )('%s gives requests, services, phases and attempts', (_form, text) => {
    expectTheOrder(read(text, {}, [500]));
  });

  test('counts as part of a folder', () => {
    expect(belongsToTrace('a.json.gz', () => gzipSync(json(document)))).toBe(true);
  });

  test('makes nothing throw, whatever its fields hold', () => {
    const odd = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(1e30, -1, 0.5, '1e400'));
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.integer({ min: 8, max: 300 }), odd)), (changes) => {
        const changed = new Map(changes);
        let count = 0;
        const text = JSON.stringify(document, (_key, value) =>
          changed.has(++count) ? changed.get(count) : value,
        );
        const trace = read(text);
        expect(read(exported(trace, 'otlp')).size).toBe(trace.size);
      }),
      { seed: 1, numRuns: 25 },
    );
  });
});

test('an imported trace is saved, and exported to OTLP, with all that it had', () => {
  const trace = read(otlp(ORDER));
  expectTheOrder(read([...writeChaintrace(trace)].join('')));
  expectTheOrder(read(exported(trace, 'otlp')));
});

test('events, links and the resource stay with a span, and the first two go out again', () => {
  const [batch] = batches([foreign(1, undefined, 'web', 'job', 0, 5000)]);
  const link = { traceId: 'a'.repeat(32), spanId: 'b'.repeat(16) };
  const event = { name: 'cache miss', timeUnixNano: '1800000000002000000', attributes: [] };
  Object.assign(batch.scopeSpans[0].spans[0], { links: [link], events: [event], kind: 5 });
  const trace = read(json({ resourceSpans: [batch] }));
  expect(trace.input(0)).toMatchObject({
    events: [{ name: 'cache miss', after_ms: 2 }],
    links: [{ trace_id: link.traceId, span_id: link.spanId }],
    resource: { 'process.working_directory': '/web' },
  });
  const [sent] = JSON.parse(exported(trace, 'otlp')).resourceSpans[0].scopeSpans[0].spans;
  expect(sent).toMatchObject({ links: [link], events: [event], kind: 5 });
});

test.each([
  [{ 'http.target': '/a?token=x', 'http.status_code': 200 }, 'GET /a', 'ok', '200'],
  [{ 'http.url': 'https://shop/b#c', 'http.status_code': 404 }, 'GET /b', 'failed', '404'],
  [{ 'http.path': '/c' }, 'GET /c', 'ok', undefined],
  [{ 'http.status_code': 500 }, 'its own name', 'failed', '500'],
])('a server span with %j is a request', (tags, name, outcome, status) => {
  const more = { role: 'server', tags: { 'http.method': 'GET', ...tags } };
  const trace = read(otlp([foreign(1, undefined, 'web', 'its own name', 0, 1, more)]));
  expect([trace.kind(0), trace.name(0), trace.outcome(0), trace.status(0)]).toEqual([
    'request',
    name,
    outcome,
    status,
  ]);
});

test('a call that was sent again is a later attempt', () => {
  const more = { role: 'client', tags: { 'http.request.resend_count': 2 } };
  expect(read(otlp([foreign(1, undefined, 'web', 'GET', 0, 1, more)])).attempt(0)).toBe(3);
});

test('the two sides of a call that share an id are both kept, each with its own children', () => {
  const spans = [
    foreign(4, 2, 'web', 'encode', 11, 12),
    foreign(3, 2, 'api', 'query', 30, 40),
    foreign(2, 1, 'api', 'serve', 20, 80, { role: 'server', failure: 'boom' }),
    foreign(2, 1, 'web', 'call', 10, 90, { role: 'client' }),
    foreign(1, undefined, 'web', 'page', 0, 100),
  ];
  for (const trace of [read(otlp(spans)), read(json(zipkin(spans)))]) {
    expect(outline(trace)).toEqual([
      ' > page',
      'page > call',
      'call > encode',
      'call > serve',
      'serve > query',
    ]);
    expect(trace.status(spanNamed(trace, 'serve'))).toBe('boom');
  }
});

test("OpenTracing's error log is an error, and a span hangs under the one that it follows", () => {
  const trace = jaeger([
    foreign(1, undefined, 'web', 'send', 0, 1),
    foreign(2, 1, 'web', 'receive', 2, 3, {
      failure: 'x',
      exception: { event: 'error', 'error.kind': 'Timeout', message: 'late' },
    }),
  ]);
  trace.spans[1].references[0].refType = 'FOLLOWS_FROM';
  expect(spansOf(read(json(trace)))[1]).toMatchObject({
    parent: '1',
    outcome: 'threw',
    error: { name: 'Timeout', message: 'late' },
  });
});

describe('damage', () => {
  test.each(['[', ',', '"tra'])(
    'a request cut after %s does not take the next one along',
    (end) => {
      const cut = otlp(ORDER).slice(0, otlp(ORDER).indexOf(end, 30) + end.length);
      const trace = read(`${cut}\n${otlp(ORDER)}\n`);
      expect([trace.size, warningsOf(trace)]).toEqual([
        6,
        ['a, line 1: skipped the JSON that begins here: it is cut off.'],
      ]);
    },
  );

  test.each([
    ['```json\n', '', 'line 1: skipped, because it is not a record'],
    ['', 'NaN', "it is damaged (Unexpected token 'N'"],
    ['', '"caf\xe9"', 'not UTF-8'],
  ])('%j before a download, or %j in it, is pointed out', (before, value, words) => {
    const text = `${before}{"data":[${json(jaeger(ORDER))}],"total":${value || 0}}`;
    const trace = read(Buffer.from(text, 'latin1'));
    expect(warningsOf(trace)).toEqual([expect.stringContaining(words)]);
    expect(trace.size).toBe(value === 'NaN' ? 0 : ORDER.length);
  });

  test('a list that is cut off gives its whole spans, and says so', () => {
    const trace = read(json(zipkin(ORDER)).slice(0, -1));
    expect([trace.size, warningsOf(trace)]).toEqual([
      6,
      ['a, line 1: the list of spans is cut off.'],
    ]);
  });

  test('a parent on a last line with no line end is waited for', () => {
    const reader = new TraceReader();
    reader.write('a', Buffer.from(`${otlp(ORDER.slice(1))}\n${otlp(ORDER.slice(0, 1))}`));
    reader.settle();
    reader.end('a');
    reader.settle();
    expectTheOrder(reader.trace);
  });
});

test.each([
  ['{"data":null,"total":0,"errors":[{"code":404,"msg":"trace not found"}]}', '"trace not found"'],
  ['{"error":{"httpCode":404,"message":"No traces found"}}', '"No traces found"'],
  ['{"resourceSpans":[]}', 'holds no spans'],
  ['[{"traceId":"a","id":"a","timestamp":1,"binaryAnnotations":[]}]', "version 1 of Zipkin's"],
  ['{"traces":[{"traceID":"a","rootServiceName":"web"}]}', "Tempo's search results"],
  ['[{"schema":{"fields":[{"name":"traceID"}]}}]', "data frame of Grafana's"],
  ["{\n  traceId: 'a',\n  name: 'b'\n}", 'console exporter'],
  ['{"Traces":[{"Segments":[]}]}', 'X-Ray'],
  ['[{"name":"a","ph":"X"}]', 'Chrome trace'],
  ['{"nodes":[{"id":1,"callFrame":{}}]}', 'profile'],
  ['{"log":{"entries":[]}}', 'HAR'],
  ['PK\x03\x04', 'zip archive'],
  ['\0\x01\x10\x20\x28\xb5\x2f\xfd', 'zstd'],
  ['\n\x20\n\x17\n\x15\n\x0cservice.name\x12\x05\n\x03web', 'protobuf'],
])('%j is named for what it is', (content, words) => {
  expect(read(Buffer.from(content, 'latin1')).refusals).toEqual([expect.stringContaining(words)]);
});

test("a Collector's file is part of a folder though it opens with metrics, and other JSON is not", () => {
  const belongs = (text) => belongsToTrace('a.json', () => Buffer.from(text));
  expect(belongs('{"resourceMetrics":[]}\n'.repeat(60_000))).toBe(true);
  expect(['{"name":"shop"}', exported(read(otlp(ORDER)), 'json')].filter(belongs)).toEqual([]);
});

describe('a service of ours', () => {
  const error = {
    name: 'TypeError',
    message: 'fetch failed',
    cause: { name: 'AggregateError', message: '', errors: [{ name: 'E', message: '', code: 'X' }] },
  };
  const service = linesOf(
    header(),
    { start: 1, kind: 'request', name: 'GET /orders/42', ns: 0, input: { user: 'ada' } },
    { note: 1, route: '/orders/:id' },
    { start: 2, parent: 1, kind: 'middleware', name: 'load', ns: 1e6 },
    { start: 3, parent: 2, kind: 'pipeline', name: 'fetch', ns: 2e6 },
    { end: 3, ns: 3e6, outcome: 'threw', error, label: 'order 42' },
    { end: 1, ns: 4e6, outcome: 'failed', status: '404', stoppedBy: 2 },
    { end: 2, ns: 5e6 },
  );

  test('goes out as an HTTP server span, by the conventions', () => {
    const text = exported(read(service), 'otlp');
    const [request] = JSON.parse(text).resourceSpans[0].scopeSpans[0].spans;
    expect([request.name, request.kind, request.status]).toEqual(['GET /orders/:id', 2, {}]);
    expect(request.attributes).toContainEqual({
      key: 'http.response.status_code',
      value: { intValue: '404' },
    });
    expect([text.includes('ada'), holdsValues(read(service), 'otlp')]).toEqual([false, false]);
  });

  test('comes back from OTLP with its route, label, causes and the step that answered', () => {
    const copy = read(exported(read(service), 'otlp'), { values: false });
    expect(contentsOf(copy)).toEqual(contentsOf(read(service).withoutValues()));
    expect(copy.stoppedBy(0)).toBe(1);
  });

  test('keeps its route, label and causes in a Chrome trace', () => {
    const { traceEvents } = JSON.parse(exported(read(service), 'chrome'));
    expect(traceEvents.filter(({ ph }) => ph === 'X')).toMatchObject([
      { cat: 'request', args: { route: '/orders/:id' } },
      { name: 'load' },
      { args: { label: 'order 42', error } },
    ]);
  });
});

test('imported attributes count as values, also in OTLP', () => {
  const trace = read(otlp(ORDER));
  expect([trace, trace.withoutValues()].map((one) => holdsValues(one, 'otlp'))).toEqual([
    true,
    false,
  ]);
  expect(exported(trace.withoutValues(), 'otlp')).not.toContain('trace_id');
});

test('no OTLP request has more bytes than its limit, whatever the text', () => {
  const runs = Array.from({ length: 40 }, (_, at) => span('日本\x85'.repeat(at * 3), at, at + 1));
  const text = [...toOtlp(read(sketch(runs)), 4000)].join('');
  const sizes = text.split('\n').map((line) => Buffer.byteLength(line));
  expect([Math.max(...sizes) <= 4000, read(text).size]).toEqual([true, 40]);
});
