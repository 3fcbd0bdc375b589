import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { JsonTraceSerializer } from '@opentelemetry/otlp-transformer';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import { timeInRounds } from './rounds.mjs';

// The size that the SDK's own batch processor defaults to.
const BATCH = 512;

let batch = [];
const serialiser = {
  onStart() {},
  onEnd(span) {
    if (batch.push(span) < BATCH) return;
    JsonTraceSerializer.serializeRequest(batch);
    batch = [];
  },
};
const provider = new NodeTracerProvider({ spanProcessors: [serialiser] });
const tracer = provider.getTracer('bench');

const describe = (kind, name, line) => ({
  name,
  options: {
    attributes: {
      'chainscope.kind': kind,
      'code.file.path': import.meta.filename,
      'code.line.number': line,
      'code.column.number': 1,
    },
  },
});

const [spans, spansPerCall] = process.argv.slice(2);
const chain = describe('pipeline', 'pipeline', 1);
const steps = Array.from({ length: Number(spansPerCall) - 1 }, (_, step) =>
  describe('stage', `step${step}`, step + 2),
);

function same(order) {
  tracer.startActiveSpan(chain.name, chain.options, (root) => {
    for (const { name, options } of steps) {
      tracer.startActiveSpan(name, options, (span) => {
        order.total++;
        span.end();
      });
    }
    root.end();
  });
}

function bare(order) {
  const root = tracer.startSpan(chain.name);
  const context = trace.setSpan(ROOT_CONTEXT, root);
  for (const { name } of steps) {
    const span = tracer.startSpan(name, undefined, context);
    order.total++;
    span.end();
  }
  root.end();
}

if (spans === 'same') provider.register();
timeInRounds([{ same, bare }[spans]]);
