import {
  counted,
  formatCount,
  runCounts,
  verdictOf,
  type Trace,
  type Verdict,
} from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { OUTCOME_STYLES } from './style.js';

/** Whether a run's verdict is anything but `ok`. */
export const hasTrouble = (trace: Trace, root: number): boolean => verdictOf(trace, root) !== 'ok';

/** A file of pauses is no process of the program's. */
export const processCount = (trace: Trace): number =>
  trace.processes.filter(({ spanCount }) => spanCount > 0).length;

/** As in "3 runs: 1 ok, 2 failed · 1 retry · 55 spans". */
export function summaryLine(trace: Trace): string {
  const retries = trace.roots.reduce((sum, root) => sum + trace.runRetries(root), 0);
  const shares = Object.entries(runCounts(trace).byVerdict)
    .filter(([, count]) => count > 0)
    .map(([verdict, count]) =>
      OUTCOME_STYLES[verdict as Verdict].paint(`${formatCount(count)} ${verdict}`),
    );
  const processes = processCount(trace);
  const facts = [
    `${colours.bold(counted(trace.roots.length, 'run'))}: ${shares.join(', ')}`,
    retries > 0 && counted(retries, 'retry', 'retries'),
    counted(trace.size, 'span'),
    processes > 1 && counted(processes, 'process', 'processes'),
  ];
  return facts.filter(Boolean).join(colours.dim(' · '));
}
