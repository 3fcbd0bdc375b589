// How much room the page has. Beside an editor on a laptop it is about 520 by 500 pixels.
import { computed, signal } from '@preact/signals';

/** Below this height, a dozen steps fit only if the details are not under them. */
const LEAST_TALL = 780;
const ROW_HEIGHTS = { usual: 22, short: 20 };

const size = signal({ width: innerWidth, height: innerHeight });

addEventListener('resize', () => {
  // A hidden page measures zero, and must come back as it was.
  if (innerWidth > 0) size.value = { width: innerWidth, height: innerHeight };
});

export const pageWidth = computed(() => size.value.width);

/** A short page is set tighter, and folds what is not in use. */
export const isShort = computed(() => size.value.height < LEAST_TALL);

export const rowHeight = computed(() => ROW_HEIGHTS[isShort.value ? 'short' : 'usual']);
