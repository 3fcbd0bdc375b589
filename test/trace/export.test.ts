import { analyzeEvents } from '@paulirish/trace_engine/analyze-trace.mjs';
import { describe, expect, test } from 'vitest';
import { record } from '../../runtime/node/tracing.js';
import { toOtlp } from '../../trace/export/otlp.js';
import { whyStopped } from '../../trace/index.js';
import { placeOrders } from './shop.js';
import {
  contentsOf,
  exported,
  nested,
  read,
  sketch,
  span,
  spansOf,
  VERSION_1,
  written,
} from './traces.js';

const shop = await written(placeOrders, { values: true });

/** Each span with its ancestors' names in the place of ids, in an order that ids have no part in. */
function described(spans, fields) {
  const byId = new Map(spans.map((one) => [one.id, one]));
  const pathOf = (one) => (one ? `${pathOf(byId.get(one.parent))}/${one.name}` : '');
  return spans
    .map((one) => JSON.stringify([pathOf(one), ...fields.map((field) => one[field])]))
    .sort();
}

test('JSON gives the spans that record() gives, in start order', async () => {
  const { spans } = await record(placeOrders, { values: true });
  const fromFile = spansOf(read(shop));
  const fields = ['kind', 'outcome', 'status', 'attempt', 'reason', 'location', 'input', 'output'];
  expect(described(fromFile, fields)).toEqual(described(spans, fields));
  expect(fromFile).toEqual(fromFile.toSorted((a, b) => a.start - b.start));
});

test.each(['json', 'chrome', 'otlp'])(
  '%s takes spans 50,000 deep, and an empty trace',
  (format) => {
    expect(exported(read(nested(50_000)), format).match(/"name":"(descend|step)"/g)).toHaveLength(
      50_000,
    );
    expect(JSON.parse(exported(read(sketch([])), format))).toBeTypeOf('object');
  },
);

describe("the Chrome trace, as Chrome's own engine reads it", () => {
  async function treesOf(text) {
    const { traceEvents } = JSON.parse(exported(read(text), 'chrome'));
    const { data } = (await analyzeEvents(traceEvents)).parsedTrace;
    const outline = ({ entry, children }) =>
      `${entry.name} ${entry.dur}${children.length > 0 ? ` (${children.map(outline).join(', ')})` : ''}`;
    const threads = [...data.Renderer.processes.values()].flatMap((process) => [
      ...process.threads.values(),
    ]);
    return {
      outlines: threads.flatMap(({ tree }) => [...tree.roots].map(outline)),
      count: data.Renderer.entryToNode.size,
    };
  }

  test('keeps overlapping runs and overlapping steps apart', async () => {
    const runs = [
      span('one', 1, 11, [span('left', 2, 6), span('right', 4, 9)]),
      span('two', 5, 20, [span('tax', 6, 15, [span('rate', 7, 8)])]),
    ];
    expect((await treesOf(sketch(runs))).outlines.sort()).toEqual([
      'one 10000 (left 4000)',
      'right 5000',
      'two 15000 (tax 9000 (rate 1000))',
    ]);
  });

  test('holds every span of a real program', async () => {
    expect((await treesOf(shop)).count).toBe(read(shop).size);
  });
});

describe('OTLP', () => {
  const spansIn = (text) =>
    JSON.parse(text).resourceSpans.flatMap(({ scopeSpans }) => scopeSpans[0].spans);

  test('has hex ids, a trace for each run, times as strings, and the error status', () => {
    const spans = spansIn(exported(read(shop), 'otlp'));
    for (const one of spans) {
      expect(one).toMatchObject({
        traceId: expect.stringMatching(/^[\da-f]{32}$/),
        spanId: expect.stringMatching(/^[\da-f]{16}$/),
        startTimeUnixNano: expect.stringMatching(/^\d{19}$/),
      });
      expect(BigInt(one.endTimeUnixNano)).toBeGreaterThanOrEqual(BigInt(one.startTimeUnixNano));
    }
    expect(new Set(spans.map(({ spanId }) => spanId)).size).toBe(spans.length);
    expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(3);
    expect(spans.filter(({ parentSpanId }) => !parentSpanId).map(({ status }) => status)).toEqual([
      {},
      { code: 2, message: 'too_high' },
      { code: 2, message: 'negative\ntotal' },
    ]);
  });

  test.each(Object.entries({ shop, VERSION_1 }))(
    'of %s reads back with all but its values',
    (_name, text) => {
      const [trace, copy] = [read(text), read(exported(read(text), 'otlp'))];
      const fields = [
        'kind',
        'outcome',
        'status',
        'error',
        'attempt',
        'reason',
        'location',
        'duration',
      ];
      expect(described(spansOf(copy), fields)).toEqual(described(spansOf(trace), fields));
      const sentences = (one) => one.roots.map((root) => whyStopped(one, root).text);
      expect(sentences(copy)).toEqual(sentences(trace));
    },
  );

  test('of a large trace is several requests, a line each', () => {
    const text = [...toOtlp(read(shop), 2000)].join('');
    const lines = text.trim().split('\n');
    expect(lines.length).toBeGreaterThan(3);
    expect([lines.flatMap(spansIn).length, read(text).size]).toEqual([
      read(shop).size,
      read(shop).size,
    ]);
  });
});

describe("a Collector's file", () => {
  const request = (service, ...spans) => ({
    resourceSpans: [
      {
        resource: { attributes: [{ key: 'service.name', value: { stringValue: service } }] },
        scopeSpans: [{ spans }],
      },
    ],
  });
  const otlpSpan = (name, spanId, parentSpanId, more = {}) => ({
    traceId: 'AB'.repeat(16),
    spanId,
    parentSpanId,
    name,
    startTimeUnixNano: '1800000000000000000',
    endTimeUnixNano: '1800000000002500000',
    ...more,
  });
  const query = otlpSpan('SELECT', 'B2', 'a1', {
    status: { code: 2, message: 'timeout' },
    attributes: [
      { key: 'code.filepath', value: { stringValue: '/db.js' } },
      { key: 'code.lineno', value: { intValue: '7' } },
    ],
  });
  const requests = [
    request('db', query),
    { resourceMetrics: [] },
    request('shop', otlpSpan('GET /cart', 'A1', '')),
  ];

  test.each([
    ['JSON Lines', requests.map((one) => JSON.stringify(one)).join('\n')],
    ['laid-out JSON', requests.map((one) => JSON.stringify(one, null, 2)).join('\r\n')],
  ])('as %s joins a child to the parent that comes after it', (_form, text) => {
    expect(contentsOf(read(text))).toMatchObject({
      spans: [
        {
          id: '1',
          parent: null,
          kind: 'external',
          name: 'GET /cart',
          duration: 2.5,
          outcome: 'ok',
        },
        {
          parent: '1',
          name: 'SELECT',
          outcome: 'failed',
          status: 'timeout',
          location: { file: '/db.js', line: 7 },
          input: { 'service.name': 'db' },
        },
      ],
      warnings: [],
    });
  });

  test('keeps a span that was sent twice once, and says when a parent is missing', () => {
    const line = `${JSON.stringify(requests[0])}\n`;
    expect(contentsOf(read(line + line))).toMatchObject({
      spans: [{ name: 'SELECT' }],
      warnings: ['The trace is incomplete: 1 span has a parent that is missing.'],
    });
  });
});
