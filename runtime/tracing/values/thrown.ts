import { isObject } from '../../shared/thenable.js';
import type { Platform } from '../platform.js';
import type { SpanError } from '../span.js';
import { peekAtStack, type Stack, type StackApi } from '../stack-frames.js';
import { clip } from './clip.js';
import { classNames, errorText, functionName, lineage, ownValue, type IsProxy } from './inert.js';
import { createPreviewer, type Previewer } from './preview.js';

const FRAME = '\n    at ';
const LONGEST_NAME = 200;
const LONGEST_MESSAGE = 2000;
const LONGEST_STACK = 8000;
const LONGEST_INNER_STACK = 2000;
const DEEPEST_CAUSE = 5;
const MOST_AGGREGATED = 10;
const MOST_ERRORS = 20;

/** Describes whatever was thrown, with its causes. It runs none of the program's code, and changes nothing. */
export function describeThrown(
  thrown: unknown,
  platform: Platform,
  previewer = createPreviewer(platform),
): SpanError {
  const { isProxy } = platform;
  let room = MOST_ERRORS;

  const describe = (value: unknown, outer: readonly unknown[]): SpanError => {
    room--;
    const longestStack = outer.length === 0 ? LONGEST_STACK : LONGEST_INNER_STACK;
    const error = describeAlone(value, platform, previewer, longestStack);
    if (!isObject(value) || isProxy(value) || outer.length === DEEPEST_CAUSE) return error;
    const path = [...outer, value];
    const isWanted = (inner: unknown): boolean =>
      inner != null && room > 0 && !path.includes(inner);
    const cause = ownValue(value, 'cause');
    if (isWanted(cause)) error.cause = describe(cause, path);
    for (const inner of aggregatedIn(value, isProxy)) {
      if (isWanted(inner)) (error.errors ??= []).push(describe(inner, path));
    }
    return error;
  };
  return describe(thrown, []);
}

function describeAlone(
  thrown: unknown,
  { isProxy, locator }: Platform,
  previewer: Previewer,
  longestStack: number,
): SpanError {
  if (!isObject(thrown)) {
    const message = typeof thrown === 'bigint' ? (previewer.of(thrown) as string) : String(thrown);
    return {
      name: thrown === null ? 'null' : typeof thrown,
      message: previewer.text(message, LONGEST_MESSAGE),
    };
  }
  const name = errorText(thrown, 'name', isProxy) ?? classNames(thrown, isProxy)[0] ?? 'Object';
  const message = errorText(thrown, 'message', isProxy);
  const error: SpanError = {
    name: clip(name, LONGEST_NAME),
    message:
      message === undefined
        ? clip(JSON.stringify(previewer.of(thrown)), LONGEST_MESSAGE)
        : previewer.text(message, LONGEST_MESSAGE),
  };

  const stack = stackOf(thrown, isProxy);
  if (Array.isArray(stack)) {
    const heading = error.message ? `${error.name}: ${error.message}` : error.name;
    error.stack = clip([heading, ...locator.stackLines(stack)].join(FRAME), longestStack);
  } else if (stack !== undefined) {
    const end = stack.includes(FRAME) ? stack.indexOf(FRAME) : stack.length;
    const heading = previewer.text(stack.slice(0, end), LONGEST_MESSAGE);
    // Some libraries add the causes' messages below the frames.
    const rest = stack
      .slice(end, end + longestStack)
      .replace(/^(?! +at ).+/gm, (line) => previewer.text(line, LONGEST_MESSAGE));
    error.stack = clip(
      heading + rest,
      longestStack,
      Math.max(0, stack.length - end - longestStack),
    );
  }
  const code = isProxy(thrown) ? undefined : ownValue(thrown, 'code');
  if (typeof code === 'string' || typeof code === 'number')
    error.code = previewer.text(`${code}`, LONGEST_NAME);
  return error;
}

function aggregatedIn(error: object, isProxy: IsProxy): unknown[] {
  const list = classNames(error, isProxy).includes('AggregateError') && ownValue(error, 'errors');
  if (!isObject(list) || isProxy(list) || !Array.isArray(list)) return [];
  const length = Math.min(list.length, MOST_AGGREGATED);
  return Array.from({ length }, (_, index) => ownValue(list, index));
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
