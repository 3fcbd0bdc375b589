import type { Command } from 'commander';
import { accessSync, constants, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { counted, inStartOrder, warningsOf, type Trace } from '../../trace/index.js';
import { colours } from '../terminal/colours.js';
import { causeOf, CommandError } from '../terminal/exit.js';
import { examples } from '../terminal/help.js';
import { printLines, printWarning } from '../terminal/output.js';
import { printable } from '../terminal/text.js';
import { readFiles, traceFilesIn } from '../traces/read-trace.js';
import { runTraced } from '../traces/run-traced.js';
import { hasTrouble, summaryLine } from '../views/runs.js';
import { waterfallLines } from '../views/waterfall.js';

/** More would push the program's own output out of the terminal. `show` prints everything. */
const MOST_ROWS = 1000;

interface Options {
  out?: string;
  frameworks: boolean;
}

export function addTraceCommand(program: Command): void {
  program
    .command('trace')
    .summary('run a command with tracing on, and print its waterfall')
    .description(
      "Run a command with tracing on, print the waterfall, and exit with the command's code.",
    )
    .usage('[--out <dir>] [--no-frameworks] -- <command...>')
    .argument('<command...>', 'the program and its arguments')
    .option('--out <dir>', 'keep the trace files in this folder')
    .option('--no-frameworks', 'leave out the steps of Express, Fastify and Koa')
    .passThroughOptions()
    .addHelpText(
      'after',
      examples('chainscope trace -- node main.js', 'chainscope trace --out traces -- npm test'),
    )
    .action(traceCommand);
}

async function traceCommand(command: string[], { out, frameworks }: Options): Promise<void> {
  const folder = makeFolder(out);
  let isKept = out !== undefined;
  try {
    const earlier = new Set(traceFilesIn(folder));
    process.exitCode = await runTraced(command, { folder, frameworks });
    const trace = readWritten(folder, earlier, frameworks);
    if (!trace) return;
    isKept ||= trace.size > MOST_ROWS;
    await printLines(report(trace, isKept ? folder : undefined, earlier.size));
  } finally {
    if (!isKept) rmSync(folder, { recursive: true, force: true });
  }
}

function makeFolder(out: string | undefined): string {
  try {
    if (out === undefined) return mkdtempSync(join(tmpdir(), 'chainscope-'));
    mkdirSync(out, { recursive: true, mode: 0o700 });
    accessSync(out, constants.W_OK);
    return out;
  } catch (error) {
    throw new CommandError(`Cannot write traces to ${out ?? tmpdir()}: ${causeOf(error)}.`);
  }
}

/** Trouble here is only a warning, since the exit code is the command's. */
function readWritten(folder: string, earlier: Set<string>, frameworks: boolean): Trace | undefined {
  try {
    const files = traceFilesIn(folder).filter((file) => !earlier.has(file));
    const trace = readFiles(files, { values: false });
    warningsOf(trace).forEach(printWarning);
    if (trace.size > 0) return trace;
    printWarning(files.length === 0 ? whyNoFile(frameworks) : 'Nothing was traced.');
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    printWarning(error.message);
  }
  return undefined;
}

/** Only the traced process knows why it could not write, and it says so itself. */
function whyNoFile(frameworks: boolean): string {
  const steps = frameworks ? ', and no request reached a step of Express, Fastify or Koa' : '';
  return (
    `Nothing was traced. Unless a line above gives another cause, the command ran no chain of the chainscope library${steps}. ` +
    'A program in a container, or started with an environment of its own, is out of reach.'
  );
}

function* report(trace: Trace, folder: string | undefined, earlierFiles: number) {
  const roots = inStartOrder(trace, runsThatFit(trace));
  yield '';
  yield* waterfallLines(trace, roots, MOST_ROWS);
  yield summaryLine(trace);
  if (folder === undefined) return;
  const path = printable(/\s/.test(folder) ? `"${folder}"` : folder);
  const others = earlierFiles > 0 ? `, beside ${counted(earlierFiles, 'earlier file')}` : '';
  yield colours.dim(`The trace is in ${path}${others}.`);
  if (trace.size > MOST_ROWS) yield `Only part of it is above. For all: chainscope show ${path}`;
}

/** Runs with trouble come first, and then the latest. */
function runsThatFit(trace: Trace): number[] {
  const latestFirst = inStartOrder(trace, trace.roots).reverse();
  const wanted = new Set([
    ...latestFirst.filter((root) => hasTrouble(trace, root)),
    ...latestFirst,
  ]);
  const fitting = [];
  let rows = 0;
  for (const root of wanted) {
    rows += trace.runSize(root);
    if (rows > MOST_ROWS && fitting.length > 0) break;
    fitting.push(root);
  }
  return fitting;
}
