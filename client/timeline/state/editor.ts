// What the page knows of the editor, and asks of it.
import { signal } from '@preact/signals';
import { placeToLook } from '../../../trace/index.js';
import type { Place } from '../../messages.js';
import { host } from '../host/host.js';
import type { SessionSpan } from './sessions.js';

export const pauseOnFailure = signal(false);
export const breakpoints = signal<readonly Place[]>([]);

function request({ session, span }: SessionSpan, place: Place) {
  return { session: session.info.id, place, cwd: session.trace.process(span).cwd };
}

const placeOf = ({ session, span }: SessionSpan) => session.trace.location(span);

/** Opens the line where a step threw or is defined, or another place that its process named. */
export function openSource(
  step: SessionSpan,
  focus: boolean,
  place = placeToLook(step.session.trace, step.span),
) {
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
