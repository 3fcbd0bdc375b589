import { formatDuration, outcomeWord, totalTime, type Trace } from '../../trace/index.js';

/** What sets an ending apart from others with its outcome: the status, or what was thrown. */
export const detailOf = (trace: Trace, span: number) =>
  trace.error(span)?.name ?? trace.status(span);

/** As in "ok" and "failed too_high". */
export const endingOf = (trace: Trace, span: number, live: boolean) =>
  joined([outcomeWord(trace.outcome(span), live), detailOf(trace, span)], ' ');

/** Nothing for a step that was skipped or has not ended. */
export function durationOf(trace: Trace, span: number) {
  const isTimed = trace.isFinished(span) && trace.outcome(span) !== 'skipped';
  return isTimed ? formatDuration(totalTime(trace, span)) : undefined;
}

/** A step's attempt, if it has more than one or asked to. */
export function attemptOf(trace: Trace, span: number) {
  const isRetried = trace.attempt(span) > 1 || trace.outcome(span) === 'again';
  return isRetried && trace.kind(span) !== 'phase' ? trace.attempt(span) : undefined;
}

const clock = new Intl.DateTimeFormat(undefined, {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  hourCycle: 'h23',
});

/** The local time of day when a span began. */
export function startTimeOf(trace: Trace, span: number) {
  const date = new Date(trace.origin + trace.start(span));
  return Number.isNaN(date.getTime()) ? '' : clock.format(date);
}

/** The parts that are there, joined. */
export const joined = (parts: (string | false | 0 | undefined)[], separator = ', ') =>
  parts.filter(Boolean).join(separator);
