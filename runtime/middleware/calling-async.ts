import type { Call } from '../shared/pipeline-definition.js';

let mayInline = true;

/**
 * An engine compiles the rest of a list into every middleware. That pays on a recent V8. On one
 * with no quick compiler, as in Node 20, it slows a program's first 100,000 runs by half.
 */
export function keepMiddlewareApart(): void {
  mayInline = false;
}

/** Whether `call` always gives a promise and never throws, and so needs no guard. */
export const isAsyncFunction = (call: Call): boolean =>
  (call as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction';

/** Calls the async function `step` with `next`. */
export function callingAsync(step: Call, next: Call): Call {
  if (mayInline) return (payload) => step(payload, next);
  // Assigned, so that the engine sees no constant.
  let call = next;
  call = step;
  return (payload) => call(payload, next);
}
