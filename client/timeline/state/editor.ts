// What the page knows of the editor, and asks of it.
import { signal } from '@preact/signals';
import type { Place } from '../../messages.js';
import { host } from '../host/host.js';
import type { SessionSpan } from './sessions.js';

export const pauseOnFailure = signal(false);
export const breakpoints = signal<readonly Place[]>([]);

function request({ session, span }: SessionSpan, place: Place) {
  return { session: session.info.id, place, cwd: session.trace.process(span).cwd };
}

const placeOf = ({ session, span }: SessionSpan) => session.trace.location(span);

/** Opens a step's source, or another place that its process named. */
export function openSource(step: SessionSpan, focus: boolean, place = placeOf(step)) {
  if (place) host.postMessage({ type: 'openSource', ...request(step, place), focus });
}

export function toggleBreakpoint(step: SessionSpan) {
  const place = placeOf(step);
  if (place) host.postMessage({ type: 'toggleBreakpoint', ...request(step, place) });
}

export function hasBreakpoint(step: SessionSpan) {
  const place = placeOf(step);
  return breakpoints.value.some(
    ({ file, line, column }) =>
      line === place?.line && column === place.column && file === place.file,
  );
}
