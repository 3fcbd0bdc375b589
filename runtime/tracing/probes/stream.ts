import { isObject } from '../../shared/thenable.js';
import type { Ending, OpenSpan, Tracer } from '../tracer.js';

type Listener = (ending?: Ending) => void;
type Resume = (value: unknown) => unknown;

const prototypeOf = (maker: object): object =>
  (Object.getPrototypeOf(maker) as { prototype: object }).prototype;

const GENERATOR = /* @__PURE__ */ prototypeOf(function* () {});
const ASYNC_GENERATOR = /* @__PURE__ */ prototypeOf(async function* () {});

const inherits = (value: object, prototype: object): boolean =>
  Object.prototype.isPrototypeOf.call(prototype, value);

const listenersOf = new WeakMap<object, Listener[]>();

/** Closes a step's span. If the step made a generator, the span lasts until that ends. */
export function closeStep(
  tracer: Tracer,
  span: OpenSpan,
  input: unknown,
  output: unknown,
  ending?: Ending,
): void {
  if (output === input || !watchStream(tracer, span, output)) tracer.close(span, output, ending);
}

/** Closes a chain's span. If it gives a generator that one of its steps made, it lasts as long. */
export function closeChain(
  tracer: Tracer,
  span: OpenSpan,
  input: unknown,
  output: unknown,
  ending?: Ending,
): void {
  const listeners = output === input ? undefined : listenersOf.get(output as object);
  if (listeners) listeners.push(closing(tracer, span, output, ending));
  else tracer.close(span, output, ending);
}

const closing =
  (tracer: Tracer, span: OpenSpan, stream: unknown, ending?: Ending): Listener =>
  (failure) =>
    tracer.close(span, stream, failure ? { ...ending, ...failure } : ending);

/**
 * If `value` is a generator, runs its body inside `span` and closes that when it ends.
 * Its methods are shadowed, not wrapped in another object, so that it stays the same generator.
 */
function watchStream(tracer: Tracer, span: OpenSpan, value: unknown): boolean {
  if (!isObject(value)) return false;
  const isAsync = inherits(value, ASYNC_GENERATOR);
  if (!isAsync && !inherits(value, GENERATOR)) return false;
  const listener = closing(tracer, span, value);
  if (listenersOf.get(value)?.push(listener)) return true;
  if (!Object.isExtensible(value)) return false;

  const end = (ending?: Ending): void => {
    const listeners = listenersOf.get(value) ?? [];
    listenersOf.delete(value);
    for (const waiting of listeners) waiting(ending);
  };
  const yielded = (result: unknown): unknown => {
    if ((result as IteratorResult<unknown>).done) end();
    return result;
  };
  const threw = (thrown: unknown): never => {
    end({ outcome: 'threw', thrown });
    throw thrown;
  };
  for (const key of ['next', 'return', 'throw']) {
    const resume = Reflect.get(value, key) as Resume;
    const watched: Resume = (sent) => {
      let result: unknown;
      try {
        result = tracer.enter(span, resume.bind(value, sent));
      } catch (thrown) {
        threw(thrown);
      }
      return isAsync ? (result as Promise<unknown>).then(yielded, threw) : yielded(result);
    };
    Reflect.defineProperty(value, key, { value: watched, configurable: true, writable: true });
  }
  listenersOf.set(value, [listener]);
  return true;
}
