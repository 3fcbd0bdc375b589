import { PREVIEW_LIMIT } from './store/store.js';
import type { Trace } from './store/trace.js';
import { counted, formatCount } from './wording.js';

const DROPPED_BY = new Map([
  ['sampling', 'left out by sampling'],
  ['filter', 'left out by the name filter'],
  ['size', 'left out or cut short at the size cap'],
]);

/** All that a reader of this trace should be told, a sentence each. */
export function warningsOf(trace: Trace): string[] {
  return [...lossesOf(trace), ...gapsOf(trace)];
}

/** What was lost in reading. A copy of the trace, written from the store, no longer shows it. */
export function lossesOf({ store, refusals }: Trace): string[] {
  const warnings = [...refusals];
  if (store.isFull) {
    const limit = formatCount(store.spans.limit);
    warnings.push(
      `The trace has more than ${limit} spans, and only the first ${limit} were read. CHAINSCOPE_SAMPLE or CHAINSCOPE_FILTER records fewer.`,
    );
  }
  if (store.previews.isFull) {
    warnings.push(`Values fill more than ${PREVIEW_LIMIT / 1e9} GB, so later spans lack theirs.`);
  }
  for (const [file, { told, untold }] of store.damage) {
    warnings.push(...told);
    if (untold > 0) warnings.push(`${file}: ${counted(untold, 'more such warning')}.`);
  }
  return warnings;
}

function gapsOf({ store: { orphans, dropped } }: Trace): string[] {
  const warnings = [...dropped].map(([cause, count]) => {
    const how = DROPPED_BY.get(cause) ?? `left out (${cause})`;
    return `${counted(count, 'run was', 'runs were')} ${how}.`;
  });
  if (orphans === 0) return warnings;
  const who = counted(orphans, 'span has a parent that is', 'spans have parents that are');
  return [`The trace is incomplete: ${who} missing.`, ...warnings];
}
