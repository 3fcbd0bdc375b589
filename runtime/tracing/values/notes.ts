import { isObject } from '../../shared/thenable.js';
import { decimalText } from './decimals.js';
import { platformPrototype } from './fetch-views.js';
import { builtIn, classNames, errorText, functionName, ownValue, type IsProxy } from './inert.js';

const TYPED_ARRAY = /* @__PURE__ */ Object.getPrototypeOf(Uint8Array.prototype) as object;

/** Objects whose fields are machinery, and which could be used up by looking further. */
const OPAQUE =
  /^(?:(?:Readable|Writable|Transform)?Stream|(?:Async)?Generator|Promise|Weak(?:Map|Set|Ref))$/;

const CAUSES_SHOWN = 2;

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
  if (classes.includes('Error')) return `[${errorLine(value, isProxy, CAUSES_SHOWN)}]`;
  const blob = classes.includes('Blob') && platformPrototype('Blob', value, isProxy);
  if (blob) return `[${name}: ${builtIn(blob, 'size', value) as number} bytes]`;
  const id = name === 'ObjectId' && objectIdText(value, isProxy);
  if (id) return `[ObjectId ${id}]`;
  const decimal = decimalText(value, isProxy);
  if (decimal) return `[Decimal ${decimal}]`;
  if (Object.getPrototypeOf(value) === globalThis.URL?.prototype) {
    // Without its credentials and its query, where secrets live.
    const url = new URL(URL.prototype.toJSON.call(value));
    return url.host ? `[URL ${url.protocol}//${url.host}${url.pathname}]` : '[URL]';
  }
  if (classes.some((ancestor) => OPAQUE.test(ancestor)) || name === 'String') return `[${name}]`;
  return undefined;
}

function errorLine(error: object, isProxy: IsProxy, causes: number): string {
  const message = errorText(error, 'message', isProxy);
  const code = ownValue(error, 'code');
  const cause = causes > 0 && ownValue(error, 'cause');
  const isError = isObject(cause) && classNames(cause, isProxy).includes('Error');
  return [
    classNames(error, isProxy)[0],
    message ? `: ${message}` : '',
    typeof code === 'string' && !message?.includes(code) ? ` (${code})` : '',
    isError ? `, caused by ${errorLine(cause, isProxy, causes - 1)}` : '',
  ].join('');
}

/** MongoDB's id is twelve bytes: in a buffer or, from bson 7, in four numbers. */
function objectIdText(id: object, isProxy: IsProxy): string | undefined {
  const buffer = ownValue(id, 'buffer');
  const parts =
    isObject(buffer) && !isProxy(buffer)
      ? Array.from({ length: 12 }, (_, index) => ownValue(buffer, index))
      : ['i0', 'i1', 'i2', 'i3'].map((key) => ownValue(id, key));
  if (!parts.every((part) => typeof part === 'number')) return undefined;
  return parts.map((part) => part.toString(16).padStart(24 / parts.length, '0')).join('');
}
