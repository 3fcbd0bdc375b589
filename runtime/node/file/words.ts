// Writes text and numbers several bytes at a time. Each function returns the index after what it
// wrote, and may spoil up to fifteen bytes beyond that.
// Divisors are written out: a bundle makes a named constant a variable, and then V8 really divides.

/** Text as UTF-8, eight bytes to a number. No UTF-8 is a NaN, whose bits might not be kept. */
export interface Packed {
  readonly first: number;
  readonly second: number;
  readonly rest: readonly number[];
  readonly length: number;
}

export function pack(text: string): Packed {
  const length = Buffer.byteLength(text);
  const bytes = Buffer.alloc(length + 16);
  bytes.write(text);
  const [first, second, ...rest] = Array.from(
    { length: Math.max(2, Math.ceil(length / 8)) },
    (_, word) => bytes.readDoubleLE(word * 8),
  );
  return { first, second, rest, length };
}

export function putText(view: DataView, at: number, text: Packed): number {
  const { rest } = text;
  view.setFloat64(at, text.first, true);
  view.setFloat64(at + 8, text.second, true);
  for (let word = 0; word < rest.length; word++)
    view.setFloat64(at + 16 + word * 8, rest[word], true);
  return at + text.length;
}

/** Writes `key`, then `value`, which is whole and not negative. One call, as calls cost the most here. */
export function putField(view: DataView, at: number, key: Packed, value: number): number {
  at = putText(view, at, key);
  // From here on, a division could round up to the next whole number.
  if (value >= 2 ** 52) return putText(view, at, pack(String(value)));
  const isLong = value >= 1e8;
  const head = (isLong ? value / 1e8 : value) | 0;
  const high = (head / 1e4) | 0;
  const lead = high || head;
  const count = lead < 100 ? (lead < 10 ? 1 : 2) : lead < 1000 ? 3 : 4;
  view.setInt32(at, digitsOf(lead) >> ((4 - count) * 8), true);
  at += count;
  if (high > 0) at = putGroup(view, at, head - high * 1e4);
  if (!isLong) return at;
  const tail = (value - head * 1e8) | 0;
  const middle = (tail / 1e4) | 0;
  return putGroup(view, putGroup(view, at, middle), tail - middle * 1e4);
}

function putGroup(view: DataView, at: number, group: number): number {
  view.setInt32(at, digitsOf(group), true);
  return at + 4;
}

/** A number below 10,000 as four bytes of text. Both pairs of digits are split in one go. */
function digitsOf(group: number): number {
  const hundreds = (group / 100) | 0;
  const pairs = hundreds | ((group - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0xf000f;
  return tens | ((pairs - tens * 10) << 8) | 0x30303030;
}
