// One small trace of two services, spelled as each back end spells it.

const TRACE_ID = '00000000000000000af7651916cd43dd';
const EPOCH_US = 1_800_000_000_000_000;

/** Times are microseconds. */
export const foreign = (id, parent, service, name, from, to, more = {}) => ({
  id: id.toString(16).padStart(16, '0'),
  parent: parent?.toString(16).padStart(16, '0'),
  service,
  name,
  from: EPOCH_US + from,
  length: to - from,
  role: undefined as string | undefined,
  failure: undefined as string | undefined,
  exception: undefined as object | undefined,
  tags: {},
  ...more,
});

type Spans = ReturnType<typeof foreign>[];

const ours = (kind, outcome, more = {}) => ({
  'chainscope.kind': kind,
  'chainscope.outcome': outcome,
  ...more,
});

const attempt = (number, outcome, more) =>
  ours('hook', outcome, {
    'chainscope.attempt': number,
    'code.function.name': 'chargeCard',
    'code.file.path': '/billing/pay.js',
    'code.line.number': 7,
    'code.column.number': 3,
    ...more,
  });

export const ORDER: Spans = [
  foreign(1, undefined, 'gateway', 'POST /orders/:id', 0, 9000, {
    role: 'server',
    tags: {
      'http.request.method': 'POST',
      'url.path': '/orders/42',
      'http.route': '/orders/:id',
      'http.response.status_code': 422,
    },
  }),
  foreign(2, 1, 'billing', 'checkout', 1000, 8000, {
    failure: 'no card',
    tags: ours('run', 'failed', {
      'chainscope.label': 'order 42',
      'chainscope.status': 'declined',
      'chainscope.reason': '`chargeCard` threw',
    }),
  }),
  foreign(3, 2, 'billing', 'mid', 1500, 7500, { tags: ours('phase', 'failed') }),
  foreign(4, 3, 'billing', 'chargeCard', 2000, 3000, {
    failure: 'busy',
    tags: attempt(1, 'again', { 'chainscope.status': 'busy' }),
  }),
  foreign(5, 3, 'billing', 'chargeCard', 5500, 7000, {
    failure: 'no card',
    exception: { 'exception.type': 'ENOCARD', 'exception.message': 'no card' },
    tags: attempt(2, 'threw', { 'chainscope.delay': 2.5, 'error.type': 'RangeError' }),
  }),
  foreign(6, 5, 'billing', 'SELECT', 6000, 6500, { role: 'client', failure: 'deadlock' }),
];

const typed = (value) =>
  typeof value === 'string'
    ? { stringValue: value }
    : Number.isInteger(value)
      ? { intValue: String(value) }
      : { doubleValue: value };

const attributes = (fields) =>
  Object.entries(fields).map(([key, value]) => ({ key, value: typed(value) }));

const resourceOf = (service) => ({ 'process.working_directory': `/${service}` });

/** OTLP's `resourceSpans`, with a resource for each span. */
export const batches = (spans: Spans, idOf = (id) => id, scopes = 'scopeSpans') =>
  spans.map((span) => ({
    resource: {
      attributes: attributes({ 'service.name': span.service, ...resourceOf(span.service) }),
    },
    [scopes]: [
      {
        spans: [
          {
            traceId: idOf(TRACE_ID),
            spanId: idOf(span.id),
            parentSpanId: span.parent && idOf(span.parent),
            name: span.name,
            kind: `SPAN_KIND_${(span.role ?? 'internal').toUpperCase()}`,
            startTimeUnixNano: `${span.from}000`,
            endTimeUnixNano: `${span.from + span.length}000`,
            attributes: attributes(span.tags),
            events: span.exception && [
              { name: 'exception', attributes: attributes(span.exception) },
            ],
            status: span.failure ? { code: 'STATUS_CODE_ERROR', message: span.failure } : {},
          },
        ],
      },
    ],
  }));

const tags = (fields) => Object.entries(fields).map(([key, value]) => ({ key, value }));

/** One trace of Jaeger's, which leaves out the leading zeros of an id. */
export const jaeger = (spans: Spans) => ({
  traceID: TRACE_ID.slice(17),
  spans: spans.map((span) => ({
    traceID: TRACE_ID.slice(17),
    spanID: span.id,
    operationName: span.name,
    references: span.parent && [{ refType: 'CHILD_OF', traceID: TRACE_ID, spanID: span.parent }],
    startTime: span.from,
    duration: span.length,
    tags: tags({
      ...span.tags,
      'span.kind': span.role ?? 'internal',
      ...(span.failure && { error: true, 'otel.status_description': span.failure }),
    }),
    logs: span.exception && [{ fields: tags({ event: 'exception', ...span.exception }) }],
    processID: span.service,
  })),
  processes: Object.fromEntries(
    spans.map(({ service }) => [
      service,
      { serviceName: service, tags: tags(resourceOf(service)) },
    ]),
  ),
});

/** Zipkin's spans: names are in lower case, and every tag is text. */
export const zipkin = (spans: Spans, annotate = (json) => `exception|${json}|0`) =>
  spans.map((span) => ({
    traceId: TRACE_ID.slice(16),
    parentId: span.parent,
    id: span.id,
    kind: span.role?.toUpperCase(),
    name: span.role === 'client' ? span.name : span.name.toLowerCase(),
    timestamp: span.from,
    duration: span.length,
    localEndpoint: { serviceName: span.service },
    annotations: span.exception && [{ value: annotate(JSON.stringify(span.exception)) }],
    tags: Object.fromEntries(
      Object.entries({ ...span.tags, ...resourceOf(span.service), error: span.failure })
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => [key, String(value)]),
    ),
  }));
