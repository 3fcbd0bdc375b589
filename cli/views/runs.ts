import { counted, formatCount, NONE, type Outcome, type Trace } from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { OUTCOME_STYLES } from './style.js';

/** The root if it did not end `ok`, or else the outermost chains inside it that did not. */
export function troubledChains(trace: Trace, root: number, most: number): number[] {
  const chains = [];
  for (let span = root; span !== NONE && chains.length < most;) {
    const outcome = trace.outcome(span);
    const isTroubled = outcome !== 'ok' && (span === root || trace.chain(span) === span);
    if (isTroubled) chains.push(span);
    // What failed inside an attempt that was retried has been dealt with.
    const isDone = isTroubled || outcome === 'again';
    span = isDone ? trace.nextOutside(span, root) : trace.next(span, root);
  }
  return chains;
}

export const hasTrouble = (trace: Trace, root: number): boolean =>
  troubledChains(trace, root, 1).length > 0;

/** As in "3 runs: 1 ok, 2 failed · 1 retry · 55 spans". */
export function summaryLine(trace: Trace): string {
  const outcomes = new Map(Object.keys(OUTCOME_STYLES).map((outcome) => [outcome as Outcome, 0]));
  let retries = 0;
  for (const root of trace.roots) {
    outcomes.set(trace.outcome(root), outcomes.get(trace.outcome(root))! + 1);
    retries += trace.runRetries(root);
  }
  const shares = [...outcomes]
    .filter(([, count]) => count > 0)
    .map(([outcome, count]) => OUTCOME_STYLES[outcome].paint(`${formatCount(count)} ${outcome}`));
  const processes = trace.processes.filter(({ spanCount }) => spanCount > 0).length;
  const facts = [
    `${colours.bold(counted(trace.roots.length, 'run'))}: ${shares.join(', ')}`,
    retries > 0 && counted(retries, 'retry', 'retries'),
    counted(trace.size, 'span'),
    processes > 1 && counted(processes, 'process', 'processes'),
  ];
  return facts.filter(Boolean).join(colours.dim(' · '));
}
