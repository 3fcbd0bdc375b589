import spawn from 'cross-spawn';
import { once } from 'node:events';
import { constants } from 'node:os';
import { join, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { causeOf, CommandError } from '../terminal/exit.js';
import { printWarning } from '../terminal/output.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A shell reports death by a signal as this plus the signal's number. */
const SIGNAL_BASE = 128;

/** The built `chainscope/register`, from the built command. */
const PRELOAD = join(__dirname, '../runtime/node/register.cjs');
/** With this flag Node could not read the preload, and would not start. */
const PERMISSION_FLAG = /(?:^|\s)--(?:experimental-)?permission(?:\s|$)/;

/** Where a command's traces go, and whether the steps of frameworks are in them. */
export interface Tracing {
  folder: string;
  frameworks: boolean;
}

/** Runs a command with tracing on, in this terminal, and gives its exit code. */
export async function runTraced([program, ...args]: string[], tracing: Tracing): Promise<number> {
  // Outliving a signal lets the trace so far be shown. A terminal sends Ctrl+C to both of us.
  const isInTerminal = [0, 1, 2].some(isatty);
  const pass = (signal: NodeJS.Signals) => {
    if (signal !== 'SIGINT' || !isInTerminal) child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, pass);
  const env = environmentFor(args, tracing);
  let child: ReturnType<typeof spawn>;
  try {
    child = spawn(program, args, { stdio: 'inherit', env });
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    if (code !== null) return code;
    // A shell would have said so, and is as quiet about these two.
    if (signal !== 'SIGINT' && signal !== 'SIGPIPE')
      printWarning(`${program} was ended by ${signal}.`);
    return SIGNAL_BASE + constants.signals[signal];
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const cause = isMissing ? 'there is no such command' : causeOf(error);
    const isScript = /\.[cm]?[jt]s$/.test(program);
    const cure = isScript ? ` To run a script: chainscope trace -- node ${program}` : '';
    throw new CommandError(`Cannot run ${program}: ${cause}.${cure}`);
  } finally {
    for (const signal of SIGNALS) process.off(signal, pass);
  }
}

function environmentFor(args: string[], { folder, frameworks }: Tracing): NodeJS.ProcessEnv {
  const env = { CHAINSCOPE_VALUES: '1', ...process.env, CHAINSCOPE_TRACE: resolve(folder) };
  const { NODE_OPTIONS = '' } = process.env;
  if (!frameworks) return env;
  if (PERMISSION_FLAG.test([NODE_OPTIONS, ...args].join(' '))) {
    printWarning("The steps of frameworks are not traced under Node's permission model.");
    return env;
  }
  // Last, so that a loader such as Yarn's comes first. Node reads quotes and backslashes as JSON does.
  return { ...env, NODE_OPTIONS: `${NODE_OPTIONS} --require ${JSON.stringify(PRELOAD)}`.trim() };
}
