import type { StartedSpan } from '../../tracing/consumer.js';
import { NO_VALUE, type Ending } from '../../tracing/tracer.js';
import { builtin } from '../platform/builtins.js';

/** The editor puts a file of this name in the trace folder while its toggle is on. */
const MARKER = 'pause-on-failure';

// A script of its own, since debuggers are commonly told to skip `node_modules`.
// The editor knows the pause by these names.
const FILE_NAME = 'chainscope-pause-on-failure.js';
const SCRIPT = `(function pauseOnFailure(step, outcome, status, data) {
  // A step failed or asked for a retry: see Variables.
  // Continue to go on.
  debugger;
})
`;

type Pause = (step: string, outcome: string, status: unknown, data: unknown) => void;

let pause: Pause | undefined;

/** Stops the debugger after a hook or callback that failed or asked for a retry, if the user wants it. */
export function pauseIfAsked(
  folder: string,
  { kind, name }: StartedSpan,
  output: unknown,
  { outcome, status }: Ending,
): void {
  if (kind !== 'hook' && kind !== 'callback') return;
  if (outcome !== 'failed' && outcome !== 'again') return;
  if (!builtin('node:fs').existsSync(builtin('node:path').join(folder, MARKER))) return;
  pause ??= builtin('node:vm').runInThisContext(SCRIPT, { filename: FILE_NAME }) as Pause;
  pause(name, outcome, status, output === NO_VALUE ? undefined : output);
}
