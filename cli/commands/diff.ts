import type { Command } from 'commander';
import { Comparison } from '../../trace/index.js';
import { examples, TRACE_ARGUMENT } from '../terminal/help.js';
import { printLines } from '../terminal/output.js';
import { readTrace } from '../traces/read-trace.js';
import { differenceLines } from '../views/differences.js';

export function addDiffCommand(program: Command): void {
  program
    .command('diff')
    .summary('compare two traces step by step')
    .description(
      'Compare two traces: steps added and gone, outcomes changed, and median durations changed.',
    )
    .argument('<before>', TRACE_ARGUMENT)
    .argument('<after>', 'another')
    .addHelpText(
      'after',
      examples(
        'chainscope trace --out before -- node main.js',
        'chainscope trace --out after -- node main.js',
        'chainscope diff before after',
      ),
    )
    .action((before: string, after: string) => {
      const sideOf = (path: string) => ({ trace: readTrace(path, { values: false }) });
      return printLines(differenceLines(new Comparison(sideOf(before), sideOf(after))));
    });
}
