import { isFields, numberOf, type Fields } from '../fields.js';

/** A span as OpenTelemetry models it, whichever format it came in. Times are nanoseconds since the epoch. */
export interface ForeignSpan {
  traceId: string | undefined;
  spanId: string | undefined;
  parentId: string | undefined;
  name: string | undefined;
  /** One of `ROLES`, if it is told. */
  role: string | undefined;
  start: bigint | undefined;
  /** Absent while it is unfinished. */
  end: bigint | undefined;
  /** Present if its status is an error, and empty if that has no message. */
  failure: string | undefined;
  attributes: Fields;
  /** The attributes of the process that made it. */
  resource: Fields;
  events: ForeignEvent[];
  links: { trace_id?: string; span_id?: string }[];
}

/** Something that happened during a span, such as an exception. */
export interface ForeignEvent {
  name: string | undefined;
  time: bigint | undefined;
  attributes: Fields;
}

/** OpenTelemetry's kinds of span, each at the number that OTLP gives it. */
export const ROLES = [undefined, 'internal', 'server', 'client', 'producer', 'consumer'];

/** Takes `2`, `SPAN_KIND_SERVER`, `SERVER` and `server` alike. */
export function roleOf(value: unknown): string | undefined {
  const word = typeof value === 'string' && value.toLowerCase().replace('span_kind_', '');
  return ROLES.find((role) => role === word) ?? ROLES[numberOf(value) ?? 0];
}

export const listOf = (value: unknown): Fields[] =>
  Array.isArray(value) ? value.filter(isFields) : [];

/** Eight or sixteen bytes, as Tempo's API spells them. */
const BASE64_ID = /^[a-z\d+/]{11}=$|^[a-z\d+/]{22}==$/i;

const byteAsHex = (byte: string) => byte.charCodeAt(0).toString(16).padStart(2, '0');

function idOf(value: unknown, digits: number): string | undefined {
  if (typeof value !== 'string') return undefined;
  const id = BASE64_ID.test(value) ? atob(value).replace(/[^]/g, byteAsHex) : value;
  if (/^0*$/.test(id)) return undefined;
  return /^[\da-f]+$/i.test(id) ? id.toLowerCase().padStart(digits, '0') : id;
}

/** In lower-case hex, with the leading zeros that Jaeger leaves out. All zeros means none. */
export const traceIdOf = (value: unknown): string | undefined => idOf(value, 32);

/** Like `traceIdOf`. */
export const spanIdOf = (value: unknown): string | undefined => idOf(value, 16);

/** A count of nanoseconds, which as text may have more digits than a number holds. */
export function nanosecondsOf(value: unknown): bigint | undefined {
  if (typeof value === 'string' && /^\d{1,20}$/.test(value)) return BigInt(value);
  const number = numberOf(value);
  return number !== undefined && number >= 0 ? BigInt(Math.round(number)) : undefined;
}

/** In nanoseconds, from the microseconds of Jaeger and Zipkin. */
export function fromMicroseconds(value: unknown): bigint | undefined {
  const whole = nanosecondsOf(value);
  return whole === undefined ? undefined : whole * 1000n;
}
