export type { RecordOptions, SubscribeOptions } from './tracing/options.js';
export { record, type Recording } from './tracing/record.js';
export type { TraceRecord } from './tracing/records.js';
export type { Span } from './tracing/span.js';
export { subscribe } from './tracing/subscribe.js';
