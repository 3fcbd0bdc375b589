import type { Command } from 'commander';
import { inBatches, inStartOrder, Statistics } from '../../trace/index.js';
import { examples, TRACE_ARGUMENT } from '../terminal/help.js';
import { printBatches } from '../terminal/output.js';
import { readTrace } from '../traces/read-trace.js';
import { hasTrouble, summaryLine } from '../views/runs.js';
import { statisticsTable } from '../views/statistics.js';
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
    .action((path: string, options: Options) => printBatches(report(path, options)));
}

function* report(path: string, { stats, failed }: Options): Generator<string | Uint8Array> {
  const trace = readTrace(path, { values: false });
  if (trace.size === 0) return yield 'The trace holds no runs.\n';
  const roots = inStartOrder(trace, trace.roots).filter(
    (root) => !failed || hasTrouble(trace, root),
  );
  if (roots.length === 0) yield 'No run failed.\n';
  else if (stats) yield* statisticsTable(new Statistics(trace, roots));
  else yield* inBatches(waterfallLines(trace, roots), '\n');
  yield `${summaryLine(trace)}\n`;
}
