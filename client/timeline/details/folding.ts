// Whether the details are open. Where there is no room for both, they take the place of the bars.
import { computed, signal } from '@preact/signals';
import { isShort, pageWidth } from '../state/room.js';

const LEAST_WIDTH_FOR_BOTH = 1200;

const wanted = signal<boolean | undefined>(undefined);

const hasRoom = computed(() => !isShort.value || pageWidth.value >= LEAST_WIDTH_FOR_BOTH);

export const areDetailsOpen = computed(() => wanted.value ?? hasRoom.value);

export const toggleDetails = () => void (wanted.value = !areDetailsOpen.value);

/** Opens or folds the details as they come into use or go out of it, but only on a page that lacks the room. */
export function needDetails(areNeeded: boolean) {
  if (!hasRoom.value) wanted.value = areNeeded || undefined;
}
