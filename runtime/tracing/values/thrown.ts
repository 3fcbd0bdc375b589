import { isObject } from '../../shared/thenable.js';
import type { Platform } from '../platform.js';
import type { SpanError } from '../span.js';
import { peekAtStack, type Stack, type StackApi } from '../stack-frames.js';
import { clip } from './clip.js';
import { classNames, errorText, functionName, lineage, ownValue, type IsProxy } from './inert.js';
import { createPreviewer } from './preview.js';

const LONGEST_NAME = 200;
const LONGEST_MESSAGE = 2000;
const LONGEST_STACK = 8000;

/** Describes whatever was thrown. It runs none of the program's code, and changes nothing. */
export function describeThrown(
  thrown: unknown,
  platform: Platform,
  preview = createPreviewer(platform.mask, platform.isProxy),
): SpanError {
  const { isProxy, locator } = platform;
  if (!isObject(thrown)) {
    const message = typeof thrown === 'bigint' ? (preview(thrown) as string) : String(thrown);
    return {
      name: thrown === null ? 'null' : typeof thrown,
      message: clip(message, LONGEST_MESSAGE),
    };
  }
  const name = errorText(thrown, 'name', isProxy) ?? classNames(thrown, isProxy)[0] ?? 'Object';
  const message = errorText(thrown, 'message', isProxy) ?? JSON.stringify(preview(thrown));
  const error: SpanError = {
    name: clip(name, LONGEST_NAME),
    message: clip(message, LONGEST_MESSAGE),
  };

  let stack = stackOf(thrown, isProxy);
  if (Array.isArray(stack)) {
    const heading = error.message ? `${error.name}: ${error.message}` : error.name;
    stack = [heading, ...locator.stackLines(stack)].join('\n    at ');
  }
  if (stack !== undefined) error.stack = clip(stack, LONGEST_STACK);
  return error;
}

function stackOf(thrown: object, isProxy: IsProxy): Stack {
  const holders = lineage(thrown, isProxy);
  const holder = holders.find((candidate) => Object.hasOwn(candidate, 'stack'));
  if (!holder) return undefined;
  // A test runner's sandbox has an `Error` of its own, and that one words the stack.
  const realm = holders
    .map((prototype) => ownValue(prototype, 'constructor'))
    .findLast((maker) => functionName(maker, isProxy) === 'Error');
  return peekAtStack((realm as StackApi | undefined) ?? Error, () => {
    const found: { get?: () => unknown; value?: unknown } =
      Object.getOwnPropertyDescriptor(holder, 'stack') ?? {};
    return found.get && isEngines(found.get, isProxy) ? found.get.call(thrown) : found.value;
  });
}

/** Bound functions and proxies also read as native code, but they are the program's. */
function isEngines(getter: () => unknown, isProxy: IsProxy): boolean {
  if (isProxy(getter) || functionName(getter, isProxy).startsWith('bound ')) return false;
  return /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(getter));
}
