import { context, SpanStatusCode, trace } from '@opentelemetry/api';
import { InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { pipe, Result, run, runAsync } from '../../runtime/node/index.js';
import { enableOpenTelemetry } from '../../runtime/node/otel.js';
import { Project, UNTRACED } from '../tracing/project.js';
import { paths } from '../tracing/trace-files.js';

function instrument({ contextManager = undefined as null | undefined, onStart = () => {} } = {}) {
  const exporter = new InMemorySpanExporter();
  const started: any[] = [];
  const watcher = {
    onStart: (span) => (started.push(span), onStart()),
    onEnd() {},
    async forceFlush() {},
    async shutdown() {},
  };
  new NodeTracerProvider({ spanProcessors: [watcher, new SimpleSpanProcessor(exporter)] }).register(
    { contextManager },
  );
  const disable = enableOpenTelemetry();
  onTestFinished(() => {
    disable();
    trace.disable();
    context.disable();
  });
  const tree = () =>
    paths(
      started.map((span) => ({
        id: span.spanContext().spanId,
        parent: span.parentSpanContext?.spanId ?? null,
        name: span.name,
      })),
    );
  return { disable, tree, ended: () => exporter.getFinishedSpans(), app: trace.getTracer('app') };
}

test("spans nest under the application's, and the application's under them", async () => {
  const { app, tree } = instrument();
  await app.startActiveSpan('request', async () => {
    await runAsync(null, 'save', {}, async function store() {
      await nextTurn();
      app.startActiveSpan('query', () => run(null, 'audit', {}));
      pipe(
        function first() {},
        function second() {
          app.startSpan('cache');
        },
      ).process(undefined);
    });
    app.startSpan('reply');
  });
  expect(tree().slice(3)).toEqual([
    'request > save > mid > store',
    'request > save > mid > store > query',
    'request > save > mid > store > query > audit',
    'request > save > mid > store > pipeline',
    'request > save > mid > store > pipeline > first',
    'request > save > mid > store > pipeline > second',
    'request > save > mid > store > pipeline > second > cache',
    'request > reply',
  ]);
});

test('chains nest in each other without a context manager too', () => {
  const { tree } = instrument({ contextManager: null });
  run(null, 'save', {}, function store() {
    run(null, 'audit', {});
  });
  expect(tree().at(-1)).toBe('save > mid > store > audit');
});

test('attempts have their outcome, status and place in the code', () => {
  const { ended } = instrument();
  run(null, 'pay', {}, function charge(_data, _phase, { attempt }) {
    return attempt === 1 ? Result.again('busy') : Result.ok();
  });
  const [first, second, , whole] = ended();
  expect(first.status).toEqual({ code: SpanStatusCode.ERROR, message: 'busy' });
  expect(first.attributes).toEqual({
    'chainscope.kind': 'hook',
    'chainscope.attempt': 1,
    'chainscope.outcome': 'again',
    'chainscope.status': 'busy',
    'error.type': 'busy',
    'code.function.name': 'charge',
    'code.file.path': import.meta.filename,
    'code.line.number': whole.attributes['code.line.number'],
    'code.column.number': expect.any(Number),
  });
  expect(second.attributes).toMatchObject({ 'chainscope.attempt': 2, 'chainscope.outcome': 'ok' });
  expect(whole.status.code).toBe(SpanStatusCode.UNSET);
  const inOrder = [
    whole.startTime,
    first.startTime,
    first.endTime,
    second.startTime,
    whole.endTime,
  ];
  const times = inOrder.map(([seconds, ns]) => (seconds - whole.startTime[0]) * 1e9 + ns);
  expect(times).toEqual([...new Set(times)].sort((one, other) => one - other));
  expect(Math.abs(whole.startTime[0] - Date.now() / 1000)).toBeLessThan(60);
});

test('a throw is an exception event and an error status', async () => {
  const { ended } = instrument();
  const boom = new TypeError('boom');
  await expect(runAsync(null, 'pay', {}, () => Promise.reject(boom))).rejects.toBe(boom);
  expect(ended()[0]).toMatchObject({
    status: { code: SpanStatusCode.ERROR, message: 'boom' },
    events: [
      {
        name: 'exception',
        attributes: { 'exception.type': 'TypeError', 'exception.message': 'boom' },
      },
    ],
  });
});

test('enabling it twice makes each span once, until both have turned it off', () => {
  const { disable, tree } = instrument();
  const disableAgain = enableOpenTelemetry();
  run(null, 'both', {});
  disable();
  disable();
  run(null, 'one', {});
  disableAgain();
  run(null, 'none', {});
  expect(tree()).toEqual(['both', 'one']);
});

test("a span processor's own chains make no spans", () => {
  const { tree } = instrument({ onStart: () => void run(null, 'export', {}) });
  run(null, 'save', {});
  expect(tree()).toEqual(['save']);
});

const SERVICES = {
  'telemetry.js': `
    import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
    import { resourceFromAttributes } from '@opentelemetry/resources';
    import { BatchSpanProcessor, NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
    import { enableOpenTelemetry } from 'chainscope/otel';
    export const provider = new NodeTracerProvider({
      resource: resourceFromAttributes({ 'service.name': process.env.SERVICE }),
      spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter({ url: process.env.RECEIVER }))],
    });
    provider.register();
    enableOpenTelemetry();`,
  'payments.js': `
    import { context, propagation } from '@opentelemetry/api';
    import { run } from 'chainscope';
    import { createServer } from 'node:http';
    import { provider } from './telemetry.js';
    const server = createServer(async (request, response) => {
      const caller = propagation.extract(context.active(), request.headers);
      context.with(caller, () => run(null, 'charge', {}, function debit() {}));
      await provider.forceFlush();
      response.end();
    }).listen(0, '127.0.0.1', () => console.log(server.address().port));`,
  'shop.js': `
    import { context, propagation } from '@opentelemetry/api';
    import { runAsync } from 'chainscope';
    import { provider } from './telemetry.js';
    await runAsync(null, 'checkout', {}, async function pay() {
      const headers = {};
      propagation.inject(context.active(), headers);
      await fetch(process.env.PAYMENTS, { headers });
    });
    await provider.shutdown();`,
};

test('two services, one calling the other from a hook, make one trace at an OTLP receiver', async () => {
  const received: any[] = [];
  const receiver = createServer(async (request, response) => {
    const { resourceSpans }: any = await json(request);
    for (const { resource, scopeSpans } of resourceSpans) {
      const service = resource.attributes.find(({ key }) => key === 'service.name').value
        .stringValue;
      received.push(...scopeSpans[0].spans.map((span) => ({ ...span, service })));
    }
    response.end('{}');
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void receiver.close());
  await once(receiver, 'listening');

  const project = new Project(SERVICES, ['@opentelemetry']);
  const { port } = receiver.address() as AddressInfo;
  const env = { ...UNTRACED, RECEIVER: `http://127.0.0.1:${port}/v1/traces` };
  const { output } = project.start(['payments.js'], { ...env, SERVICE: 'payments' });
  await expect.poll(() => output.stdout, { timeout: 30_000 }).toContain('\n');
  const PAYMENTS = `http://127.0.0.1:${output.stdout.trim()}`;
  expect(await project.run(['shop.js'], { ...env, SERVICE: 'shop', PAYMENTS })).toMatchObject({
    code: 0,
    stderr: '',
  });

  // Spans arrive as they end, so parents come last.
  const spans = received.toReversed().map((span) => ({
    id: span.spanId,
    parent: span.parentSpanId ?? null,
    name: `${span.service}:${span.name}`,
  }));
  expect(new Set(received.map((span) => span.traceId)).size).toBe(1);
  expect(spans).toHaveLength(6);
  expect(paths(spans).at(-1)).toBe(
    'shop:checkout > shop:mid > shop:pay > payments:charge > payments:mid > payments:debit',
  );
});
