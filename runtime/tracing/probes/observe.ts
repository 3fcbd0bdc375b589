import { NO_VALUE, type Ending } from '../tracer.js';

type Listener = (output: unknown, ending?: Ending) => void;

/**
 * Has `listener` hear how `promise` settles, and gives what the program is to get in its place.
 * A handler on the program's own promise would hide its unhandled rejection, and end V8's
 * asynchronous stack traces there. So the program gets the handler's promise, unless its own has more to it.
 */
export function observe(promise: Promise<unknown>, listener: Listener): Promise<unknown> {
  const isPlain =
    Object.getPrototypeOf(promise) === Promise.prototype &&
    Object.getOwnPropertyNames(promise).length === 0;
  return isPlain ? follow(promise, listener) : observeInPlace(promise, listener);
}

function follow(promise: Promise<unknown>, listener: Listener): Promise<unknown> {
  return Promise.prototype.then.call(
    promise,
    (output: unknown) => {
      listener(output);
      return output;
    },
    (thrown: unknown) => {
      listener(NO_VALUE, { outcome: 'threw', thrown });
      throw thrown;
    },
  );
}

/** For each promise observed in place: the one whose rejection is unhandled until it has a handler. */
const standIns = new WeakMap<object, Promise<unknown>>();

/** `await` and `then` both read a promise's `constructor`, which tells us that it is being handled. */
function observeInPlace(promise: Promise<unknown>, listener: Listener): Promise<unknown> {
  const earlier = standIns.get(promise);
  // With no constructor to find, `then` runs none of a subclass's code.
  const canShadow =
    (earlier !== undefined || !Object.hasOwn(promise, 'constructor')) &&
    Reflect.defineProperty(promise, 'constructor', { value: undefined, configurable: true });
  const standIn = follow(promise, listener);
  const handle = (): void => void standIn.catch(() => {});
  earlier?.catch(() => {});
  if (!canShadow) {
    handle();
    return promise;
  }
  standIns.set(promise, standIn);
  Reflect.defineProperty(promise, 'constructor', {
    configurable: true,
    get() {
      handle();
      standIns.delete(promise);
      Reflect.deleteProperty(promise, 'constructor');
      return promise.constructor;
    },
  });
  return promise;
}
