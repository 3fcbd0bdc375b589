export type { RecordOptions, SubscribeOptions } from './tracing/consumers/options.js';
export { record, type Recording } from './tracing/consumers/record.js';
export type { TraceRecord } from './tracing/trace-format.js';
export type { Span } from './tracing/span.js';
export { subscribe } from './tracing/consumers/subscribe.js';
