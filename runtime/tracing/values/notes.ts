import { builtIn, errorText, functionName, type IsProxy } from './inert.js';

const TYPED_ARRAY = /* @__PURE__ */ Object.getPrototypeOf(Uint8Array.prototype) as object;

/** Objects whose fields are machinery, and which could be used up by looking further. */
const OPAQUE =
  /^(?:(?:Readable|Writable|Transform)?Stream|(?:Async)?Generator|Promise|Weak(?:Map|Set|Ref))$/;

/** Stands for a primitive or a function that JSON cannot hold. */
export function noteOnPrimitive(value: unknown, isProxy: IsProxy): string {
  if (typeof value === 'function') return `[${`Function ${functionName(value, isProxy)}`.trim()}]`;
  if (typeof value !== 'bigint') return `[${String(value)}]`;
  // Printing a huge one takes seconds.
  return BigInt.asIntN(512, value) === value ? `[BigInt ${value}]` : '[BigInt]';
}

/** Stands for an object that is not read field by field. `classes` are its class names, nearest first. */
export function noteOnObject(
  value: object,
  classes: readonly string[],
  isProxy: IsProxy,
): string | undefined {
  const [name] = classes;
  const sized = (prototype: object): string =>
    `[${name}: ${builtIn(prototype, 'byteLength', value) as number} bytes]`;

  if (ArrayBuffer.isView(value)) {
    return sized(classes.includes('DataView') ? DataView.prototype : TYPED_ARRAY);
  }
  if (classes.includes('ArrayBuffer')) return sized(ArrayBuffer.prototype);
  if (classes.includes('Date')) {
    const time = Date.prototype.getTime.call(value);
    return `[Date ${Number.isNaN(time) ? 'invalid' : Date.prototype.toISOString.call(value)}]`;
  }
  if (classes.includes('RegExp')) {
    return `[RegExp /${builtIn(RegExp.prototype, 'source', value) as string}/]`;
  }
  if (classes.includes('Error')) {
    const message = errorText(value, 'message', isProxy);
    return message ? `[${name}: ${message}]` : `[${name}]`;
  }
  if (Object.getPrototypeOf(value) === globalThis.URL?.prototype) {
    // Without its credentials and its query, where secrets live.
    const url = new URL(URL.prototype.toJSON.call(value));
    return url.host ? `[URL ${url.protocol}//${url.host}${url.pathname}]` : '[URL]';
  }
  if (classes.some((ancestor) => OPAQUE.test(ancestor)) || name === 'String') return `[${name}]`;
  return undefined;
}
