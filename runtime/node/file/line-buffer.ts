import type { EndRecord, StartRecord, TraceRecord } from '../../tracing/records.js';

const MOST_BYTES_PER_CHARACTER = 3;
/** Room for all of a plain start or end record except its name. */
const PLAIN_RECORD_BYTES = 200;
const ZERO = 0x30;
const BILLION = 1e9;

/**
 * Records as UTF-8 JSON Lines. Those that say nothing unusual are written byte by byte, to the same
 * text as `JSON.stringify` gives, in a fraction of its time. A line is added whole or not at all.
 */
export class LineBuffer {
  bytes: Buffer;
  length = 0;

  constructor(usualLength: number) {
    this.bytes = Buffer.allocUnsafeSlow(usualLength * 2);
  }

  clear(): void {
    this.length = 0;
  }

  add(record: TraceRecord): void {
    const line = `${JSON.stringify(record)}\n`;
    this.reserve(line.length * MOST_BYTES_PER_CHARACTER);
    this.length += this.bytes.write(line, this.length);
  }

  addStart(record: StartRecord): void {
    const { parent, name, loc } = record;
    if (record.attempt || record.delay || record.input !== undefined) return this.add(record);
    const bytes = this.reserve(PLAIN_RECORD_BYTES + name.length);
    let at = putNumber(bytes, putText(bytes, this.length, '{"start":'), record.start);
    if (parent !== undefined) at = putNumber(bytes, putText(bytes, at, ',"parent":'), parent);
    at = putText(bytes, putText(bytes, at, ',"kind":"'), record.kind);
    at = putName(bytes, putText(bytes, at, '","name":"'), name);
    if (at < 0) return this.add(record);
    at = putNumber(bytes, putText(bytes, at, '","ns":'), record.ns);
    if (loc !== undefined) at = putNumber(bytes, putText(bytes, at, ',"loc":'), loc);
    this.length = putText(bytes, at, '}\n');
  }

  addEnd(record: EndRecord): void {
    const isExplained =
      record.outcome ?? record.status ?? record.reason ?? record.stoppedBy ?? record.policy;
    if (isExplained !== undefined || record.output !== undefined) return this.add(record);
    const bytes = this.reserve(PLAIN_RECORD_BYTES);
    let at = putNumber(bytes, putText(bytes, this.length, '{"end":'), record.end);
    at = putNumber(bytes, putText(bytes, at, ',"ns":'), record.ns);
    this.length = putText(bytes, at, '}\n');
  }

  private reserve(count: number): Buffer {
    if (this.length + count > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], (this.length + count) * 2);
    }
    return this.bytes;
  }
}

function putText(bytes: Buffer, at: number, ascii: string): number {
  for (let index = 0; index < ascii.length; index++) bytes[at++] = ascii.charCodeAt(index);
  return at;
}

/** Gives -1 for a name that needs escapes or more than ASCII. */
function putName(bytes: Buffer, at: number, name: string): number {
  for (let index = 0; index < name.length; index++) {
    const code = name.charCodeAt(index);
    if (code < 0x20 || code > 0x7e || code === 0x22 || code === 0x5c) return -1;
    bytes[at++] = code;
  }
  return at;
}

/** Writes a whole number in two halves, each small enough for integer arithmetic. */
function putNumber(bytes: Buffer, at: number, value: number): number {
  if (value < BILLION) return putDigits(bytes, at, value | 0, digitsIn(value));
  const low = value % BILLION;
  return putDigits(bytes, putNumber(bytes, at, Math.round((value - low) / BILLION)), low | 0, 9);
}

function digitsIn(value: number): number {
  let count = 1;
  for (let limit = 10; limit <= value; limit *= 10) count++;
  return count;
}

function putDigits(bytes: Buffer, at: number, value: number, count: number): number {
  for (let index = at + count - 1; index >= at; index--) {
    const tens = (value / 10) | 0;
    bytes[index] = ZERO + value - tens * 10;
    value = tens;
  }
  return at + count;
}
