import { clamp } from '../controls/clamp.js';

/** The part of a run that is on screen, as fractions of the whole. */
export interface Zoom {
  from: number;
  to: number;
}

export const WHOLE: Zoom = { from: 0, to: 1 };

const NARROWEST = 1e-10;

function place(from: number, width: number): Zoom {
  const allowed = clamp(from, 0, 1 - width);
  return { from: allowed, to: allowed + width };
}

/** Moves by a fraction of what is on screen. */
export function panned({ from, to }: Zoom, screens: number): Zoom {
  return place(from + screens * (to - from), to - from);
}

/** Magnifies by `factor`, keeping still the point that is `anchor` of the way across the screen. */
export function magnified({ from, to }: Zoom, factor: number, anchor: number): Zoom {
  const width = clamp((to - from) / factor, NARROWEST, 1);
  return place(from + anchor * (to - from - width), width);
}

/** Shows the stretch between two points, with `margin` of its width to spare on each side. */
export function framing(one: number, other: number, margin = 0): Zoom {
  const width = clamp(Math.abs(other - one) * (1 + 2 * margin), NARROWEST, 1);
  return place((one + other - width) / 2, width);
}

/** Pans, if it must, until some of the stretch is on screen. */
export function revealing(zoom: Zoom, left: number, right: number): Zoom {
  const width = zoom.to - zoom.from;
  return right >= zoom.from && left <= zoom.to ? zoom : place(left - width / 4, width);
}
