import { signal } from '@preact/signals';

const SHORTEST_WAIT = 100;
/** Showing new spans may take one part in this many of the page's time. Reading gets the rest. */
const TIME_SHARE = 6;

const revision = signal(0);
let dueAt = 0;
let timer: number | undefined;

/** Sessions change in place. Call this in a component or a computed value that reads them. */
export const watchSessions = () => revision.value;

/** Shows what has changed in the sessions. */
export function refresh() {
  clearTimeout(timer);
  timer = undefined;
  const began = performance.now();
  revision.value++;
  // Rendering was queued as a microtask by the line above, so this one follows it.
  queueMicrotask(() => {
    const now = performance.now();
    dueAt = now + Math.max(SHORTEST_WAIT, (now - began) * (TIME_SHARE - 1));
  });
}

/** Refreshes as often as the page can afford to. */
export function refreshSoon() {
  const wait = dueAt - performance.now();
  if (wait <= 0) refresh();
  else timer ??= setTimeout(refresh, wait);
}
