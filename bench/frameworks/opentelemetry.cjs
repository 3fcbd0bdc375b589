// The peer's preload: the instrumentation of HTTP and of the framework that the server is given.
const { registerInstrumentations } = require('@opentelemetry/instrumentation');
const { HttpInstrumentation } = require('@opentelemetry/instrumentation-http');
const { JsonTraceSerializer } = require('@opentelemetry/otlp-transformer');
const { BatchSpanProcessor, NodeTracerProvider } = require('@opentelemetry/sdk-trace-node');

const INSTRUMENTATIONS = {
  express: () => new (require('@opentelemetry/instrumentation-express').ExpressInstrumentation)(),
  koa: () => new (require('@opentelemetry/instrumentation-koa').KoaInstrumentation)(),
  fastify: () =>
    new (require('@fastify/otel').FastifyOtelInstrumentation)({ registerOnInitialization: true }),
};

globalThis.spansSerialised = 0;
const exporter = {
  export(spans, done) {
    JsonTraceSerializer.serializeRequest(spans);
    globalThis.spansSerialised += spans.length;
    done({ code: 0 });
  },
  async shutdown() {},
};
new NodeTracerProvider({ spanProcessors: [new BatchSpanProcessor(exporter)] }).register();
registerInstrumentations({
  instrumentations: [new HttpInstrumentation(), INSTRUMENTATIONS[process.argv[2]]()],
});
