// Writes text and numbers four bytes at a time. Each function returns the index after what it wrote,
// and may spoil up to three bytes beyond that.

/** Text as UTF-8, packed into little-endian words. */
export interface Packed {
  readonly words: readonly number[];
  readonly length: number;
}

const GROUP = 10_000;
const TWO_GROUPS = GROUP * GROUP;
/** Above this, a division could round up to the next whole number. */
const EXACT_BELOW = 2 ** 52;

/** Each number below 100 as two bytes of text. A table of whole groups would not stay in the cache. */
const PAIRS = /* @__PURE__ */ Uint16Array.from(
  { length: 100 },
  (_, pair) => 0x3030 + Math.floor(pair / 10) + ((pair % 10) << 8),
);

export function pack(text: string): Packed {
  const bytes = Buffer.from(`${text}\0\0\0`);
  const length = bytes.length - 3;
  const words = Array.from({ length: Math.ceil(length / 4) }, (_, at) => bytes.readInt32LE(at * 4));
  return { words, length };
}

export function putText(view: DataView, at: number, { words, length }: Packed): number {
  for (let word = 0; word < words.length; word++) view.setInt32(at + word * 4, words[word], true);
  return at + length;
}

/** `value` is a whole number, and not negative. */
export function putNumber(view: DataView, at: number, value: number): number {
  if (value < TWO_GROUPS) return putSmallNumber(view, at, value | 0);
  if (value >= EXACT_BELOW) return putText(view, at, pack(String(value)));
  const high = Math.floor(value / TWO_GROUPS);
  const low = (value - high * TWO_GROUPS) | 0;
  at = putGroup(view, putSmallNumber(view, at, high | 0), (low / GROUP) | 0, 4);
  return putGroup(view, at, low % GROUP, 4);
}

function putSmallNumber(view: DataView, at: number, value: number): number {
  if (value < GROUP) return putGroup(view, at, value, digitsIn(value));
  const high = (value / GROUP) | 0;
  return putGroup(view, putGroup(view, at, high, digitsIn(high)), value % GROUP, 4);
}

const digitsIn = (group: number): number =>
  group < 100 ? (group < 10 ? 1 : 2) : group < 1000 ? 3 : 4;

/** Writes the last `count` of a group's four digits. */
function putGroup(view: DataView, at: number, group: number, count: number): number {
  const digits = PAIRS[(group / 100) | 0] | (PAIRS[group % 100] << 16);
  view.setInt32(at, digits >> ((4 - count) * 8), true);
  return at + count;
}
