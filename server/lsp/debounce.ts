/** How long edits must pause before a check begins. Short, since a stale check is cancelled. */
export const DEBOUNCE_MS = 25;
