import { batch } from '@preact/signals';
import { NONE, type StepStatistics } from '../../../trace/index.js';
import { tab } from '../state/preferences.js';
import { selectSpan } from '../state/selection.js';
import type { Session } from '../state/sessions.js';

/** Shows a step's slowest call in the waterfall. */
export function openCall(session: Session, { slowest, latest }: StepStatistics) {
  batch(() => {
    selectSpan(session, slowest === NONE ? latest : slowest);
    tab.value = 'Waterfall';
  });
  // The table that had the focus is gone.
  requestAnimationFrame(() => document.querySelector<HTMLElement>('[role=tree]')?.focus());
}
