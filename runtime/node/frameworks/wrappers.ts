import type { Locator } from '../../tracing/platform.js';
import { isCallable, type Callable } from './shape.js';

/** Wrappers that keep the wrapped function in a property: shimmer's, and @koa/router's for `param`. */
const PROPERTIES = ['__original', '_originalFn'];

/** The call of the wrapped function, in a wrapper's text with no spaces or semicolons. */
const CALL = String.raw`(?<held>[\w$]+)\(\k<args>\)`;
const HEAD = String.raw`^(?:async)?(?:function)?\((?<args>\w+,\w+,(?<next>\w+))\)(?:=>)?\{?(?:return|void)?`;
const FORWARD = String.raw`\{?(?:return)?\k<next>\(\w+\)\}?`;

/** Wrappers that keep it in a closure, known by their text. `held` is the variable. */
const TEXTS = [
  // @opentelemetry/instrumentation-koa
  /^async\(context,next\)=>\{constparent=api\.trace.*await(?<held>middlewareLayer)\(/,
  // @fastify/otel
  /^functionhandlerWrapped\(.*return(?<held>handler)\.call\(/,
  // express-async-errors and express-async-handler
  /^function(?:newFn|asyncUtilWrap)\(\.\.\.args\)\{const\w+=(?<held>fn)\b/,
  // What applications write for themselves, to have a rejection go to `next`.
  new RegExp(
    String.raw`${HEAD}(?:Promise\.resolve\()?${CALL}\)?\.catch\((?:\k<next>|\(?\w+\)?=>${FORWARD})\)\}?$`,
  ),
  new RegExp(String.raw`${HEAD}try\{(?:return)?await${CALL}\}catch\(\w+\)${FORWARD}\}$`),
];

/** The function's own text, whatever it says of itself. */
export const sourceOf = (given: Callable): string => Function.prototype.toString.call(given);

/** The function that the user wrote, behind `bind` and behind wrappers that only pass the call on. */
export function behindWrappers(given: Callable, locator: Locator): Callable {
  const seen = new Set<Callable>();
  for (let inner: unknown = given; isCallable(inner) && !seen.has(inner);) {
    seen.add((given = inner));
    inner = wrappedBy(given, locator);
  }
  return given;
}

function wrappedBy(wrapper: Callable, locator: Locator): unknown {
  for (const key of PROPERTIES) {
    const held: unknown = Object.getOwnPropertyDescriptor(wrapper, key)?.value;
    if (held) return held;
  }
  const text = sourceOf(wrapper).replace(/[\s;]+/g, '');
  if (text === 'function(){[nativecode]}') return locator.held?.(wrapper);
  const variable = TEXTS.map((pattern) => pattern.exec(text)?.groups?.held).find(Boolean);
  return variable && locator.held?.(wrapper, variable);
}
