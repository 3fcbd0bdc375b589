// A preload that turns on OpenTelemetry's instrumentation of the three frameworks, and at the end
// prints the names of its spans to standard error.
const { FastifyOtelInstrumentation } = require('@fastify/otel');
const { registerInstrumentations } = require('@opentelemetry/instrumentation');
const { ExpressInstrumentation } = require('@opentelemetry/instrumentation-express');
const { HttpInstrumentation } = require('@opentelemetry/instrumentation-http');
const { KoaInstrumentation } = require('@opentelemetry/instrumentation-koa');
const { NodeTracerProvider } = require('@opentelemetry/sdk-trace-node');

const names = [];
const recorder = { onStart() {}, onEnd: ({ name }) => names.push(name) };
new NodeTracerProvider({ spanProcessors: [recorder] }).register();
registerInstrumentations({
  instrumentations: [
    new HttpInstrumentation(),
    new ExpressInstrumentation(),
    new KoaInstrumentation(),
    new FastifyOtelInstrumentation({ registerOnInitialization: true }),
  ],
});
process.on('exit', () => console.error(names.sort((a, b) => a.localeCompare(b)).join('\n')));
