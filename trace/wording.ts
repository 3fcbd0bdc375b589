// The words and figures that the timeline, the editor and the terminal share.
import type { Outcome } from '../runtime/tracing/span.js';
import type { TraceProcess } from './store/process.js';
import type { Trace } from './store/trace.js';
import { NONE } from './store/vocabulary.js';

const UNITS: readonly [name: string, milliseconds: number][] = [
  ['ns', 1e-6],
  ['µs', 1e-3],
  ['ms', 1],
];

/** To three figures at most, as in "840 ns", "4.2 ms" and "2 min 5 s". */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < 0) return `-${formatDuration(-milliseconds)}`;
  if (milliseconds < 5e-7) return '0 ms';
  const rounded = (unit: number) => Number((milliseconds / unit).toPrecision(3));
  for (const [name, unit] of UNITS) {
    if (rounded(unit) < 1000)
      return `${name === 'ns' ? Math.round(rounded(unit)) : rounded(unit)} ${name}`;
  }
  if (rounded(1000) < 60) return `${rounded(1000)} s`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

const numbers = new Intl.NumberFormat('en-US');

export const formatCount = (count: number): string => numbers.format(count);

/** As in "1 run" and "1,200 retries". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** A span that has not ended is running while its program is, and unfinished after that. */
export const outcomeWord = (outcome: Outcome, isLive = false): string =>
  outcome === 'unfinished' && isLive ? 'running' : outcome;

/** As in "main.js (pid 412, thread 2)". */
export function processLabel({ title, file, pid, thread }: TraceProcess): string {
  const ids = [pid !== undefined && `pid ${pid}`, thread !== undefined && `thread ${thread}`];
  const known = ids.filter(Boolean).join(', ');
  return `${title ?? file}${known && ` (${known})`}`;
}

/** The service that an imported run goes into at this span, if it is not its parent's. */
export function serviceEntered(trace: Trace, span: number): string | undefined {
  const parent = trace.parent(span);
  const service = trace.service(span);
  return parent === NONE || service === trace.service(parent) ? undefined : service;
}
