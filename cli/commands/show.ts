import type { Command } from 'commander';
import { inStartOrder, Statistics } from '../../trace/index.js';
import { examples, TRACE_ARGUMENT } from '../terminal/help.js';
import { printLines } from '../terminal/output.js';
import { readTrace } from '../traces/read-trace.js';
import { hasTrouble, summaryLine } from '../views/runs.js';
import { statisticsLines } from '../views/statistics.js';
import { waterfallLines } from '../views/waterfall.js';

interface Options {
  stats?: boolean;
  failed?: boolean;
}

export function addShowCommand(program: Command): void {
  program
    .command('show')
    .summary('print a trace as a waterfall, or as a table of steps')
    .description(
      'Print each run of a trace as a waterfall, say what went wrong, and list the runs.',
    )
    .argument('<trace>', TRACE_ARGUMENT)
    .option('--stats', 'print a table of steps: calls, failures, retries and times')
    .option('--failed', 'only the runs whose verdict is not ok')
    .addHelpText(
      'after',
      examples('chainscope show traces --failed', 'chainscope show production.jsonl.gz --stats'),
    )
    .action((path: string, options: Options) => printLines(linesOf(path, options)));
}

function* linesOf(path: string, { stats, failed }: Options): Generator<string> {
  const trace = readTrace(path, { values: false });
  if (trace.size === 0) return yield 'The trace holds no runs.';
  const roots = inStartOrder(trace, trace.roots).filter(
    (root) => !failed || hasTrouble(trace, root),
  );
  if (roots.length === 0) yield 'No run failed.';
  else if (stats) yield* statisticsLines(new Statistics(trace, roots));
  else yield* waterfallLines(trace, roots);
  yield summaryLine(trace);
}
