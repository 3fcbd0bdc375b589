const UNITS = [
  ['s', 1000],
  ['ms', 1],
  ['µs', 1e-3],
  ['ns', 1e-6],
] as const;

const FINEST = 1e-6;
const PIXELS_PER_CHARACTER = 7;
const LEAST_SPACING = 56;

export interface Tick {
  /** Milliseconds from the start of the run. */
  time: number;
  label: string;
}

/** Round times between two, as many as have room in `width` pixels. No two labels are the same. */
export function ticksBetween(from: number, to: number, width: number): Tick[] {
  if (!(to > from && width > 0)) return [];
  const [unit, size] = UNITS.find(([, size]) => to >= 2 * size) ?? UNITS[3];
  // A deep zoom needs more digits, and so more room.
  const extraDigits = Math.max(0, Math.log10(to / (to - from)));
  const spacing = LEAST_SPACING + extraDigits * PIXELS_PER_CHARACTER;
  const least = Math.max(FINEST, ((to - from) * spacing) / width);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= least) ?? 10);
  const decimals = Math.max(0, Math.ceil(-Math.log10(step / size) - 1e-9));

  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => {
    const time = (first + index) * step;
    return { time, label: time === 0 ? '0' : `${(time / size).toFixed(decimals)} ${unit}` };
  });
}
