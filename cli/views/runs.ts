import { counted, formatCount, NONE, type Outcome, type Trace } from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { OUTCOME_STYLES } from './style.js';

/** The chains of a run that stopped early or did not end `ok`. One that did not speaks for all in it. */
export function* notableChains(trace: Trace, root: number): Generator<number> {
  for (let span = root; span !== NONE;) {
    const outcome = trace.outcome(span);
    const isChain = span === root || trace.chain(span) === span;
    const isTroubled = isChain && outcome !== 'ok';
    if (isTroubled || (isChain && trace.reason(span) !== undefined)) yield span;
    // What failed inside an attempt that was retried has been dealt with.
    const isDone = isTroubled || outcome === 'again';
    span = isDone ? trace.nextOutside(span, root) : trace.next(span, root);
  }
}

export function hasTrouble(trace: Trace, root: number): boolean {
  for (const chain of notableChains(trace, root)) if (trace.outcome(chain) !== 'ok') return true;
  return false;
}

/** A file of pauses is no process of the program's. */
export const processCount = (trace: Trace): number =>
  trace.processes.filter(({ spanCount }) => spanCount > 0).length;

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
  const processes = processCount(trace);
  const facts = [
    `${colours.bold(counted(trace.roots.length, 'run'))}: ${shares.join(', ')}`,
    retries > 0 && counted(retries, 'retry', 'retries'),
    counted(trace.size, 'span'),
    processes > 1 && counted(processes, 'process', 'processes'),
  ];
  return facts.filter(Boolean).join(colours.dim(' · '));
}
