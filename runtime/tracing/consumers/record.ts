import { isThenable } from '../../shared/thenable.js';
import { checkCallback, checkTracingOptions } from './check-options.js';
import { sharedHub } from '../hub.js';
import type { RecordOptions } from './options.js';
import { SpanEncoder } from './span-encoder.js';
import { SpanList } from './span-list.js';
import type { Span } from '../span.js';

/** What a function returned, and the spans of the chains that it ran, in start order. */
export interface Recording<Value> {
  value: Value;
  spans: Span[];
}

/** A recording, or a promise of one for a function that returns a promise. `any` counts as plain. */
type Recorded<Value> = 0 extends 1 & Value
  ? Recording<Value>
  : Value extends { then(...handlers: never[]): unknown }
    ? Promise<Recording<Awaited<Value>>>
    : Recording<Value>;

/**
 * Runs `work` with tracing on, and gives what it returned with the spans that it made.
 * What `work` throws is thrown on. On Node, overlapping recordings see only their own spans.
 *
 * @example const { value, spans } = record(() => product.setPrice(21));
 */
export function record<Value>(work: () => Value, options?: RecordOptions): Recorded<Value>;
export function record(work: () => unknown, options: RecordOptions = {}): unknown {
  checkCallback('record', work);
  checkTracingOptions('record', options, ['values', 'mask']);
  const hub = sharedHub();
  const list = new SpanList();
  const encoder = new SpanEncoder(hub.platform, list, options);
  const { followsAwait } = hub.platform;
  // Where context ends at an `await`, the only way to see what comes after is to see everything.
  const leave = followsAwait ? hub.keepOn() : hub.join(encoder);
  const finish = (value: unknown): Recording<unknown> => {
    leave();
    return { value, spans: list.finish() };
  };
  const fail = (thrown: unknown): never => {
    finish(undefined);
    throw thrown;
  };
  // A lazy thenable starts its work in `then`, so that is called inside the recording too.
  const begin = (): unknown => {
    const value = work();
    return isThenable(value) ? Promise.resolve(value) : value;
  };

  let value: unknown;
  try {
    value = followsAwait ? hub.watch(encoder, begin) : begin();
  } catch (thrown) {
    fail(thrown);
  }
  return isThenable(value) ? value.then(finish, fail) : finish(value);
}
