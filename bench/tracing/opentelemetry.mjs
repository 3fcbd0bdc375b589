import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { JsonTraceSerializer } from '@opentelemetry/otlp-transformer';
import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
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
const tracer = new BasicTracerProvider({ spanProcessors: [serialiser] }).getTracer('bench');

const steps = Array.from({ length: Number(process.argv[2]) - 1 }, (_, step) => `step${step}`);

function chain(order) {
  const root = tracer.startSpan('pipeline');
  const context = trace.setSpan(ROOT_CONTEXT, root);
  for (const name of steps) {
    const span = tracer.startSpan(name, undefined, context);
    order.total++;
    span.end();
  }
  root.end();
}

timeInRounds([chain]);
