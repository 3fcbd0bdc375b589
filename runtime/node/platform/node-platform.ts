import type { Platform } from '../../tracing/platform.js';
import { builtin } from './builtins.js';
import { readMask, readValues } from './environment.js';
import { isInspectorOpen } from './inspector-state.js';
import { SourceLocator } from '../locations/source-locator.js';
import { warn } from './warn.js';

/** Takes its clock from Node's module, since a test may have put a fake one on the global object. */
export function nodePlatform(): Platform {
  const { performance } = builtin('node:perf_hooks');
  const { AsyncLocalStorage } = builtin('node:async_hooks');
  const now = performance.now.bind(performance);
  const values = readValues();
  return {
    about: { origin: performance.timeOrigin, ...describeThread() },
    now,
    followsAwait: true,
    locator: new SourceLocator(now),
    mask: readMask(),
    context: () => new AsyncLocalStorage(),
    recordsValues: values === undefined ? isInspectorOpen : () => values,
    isProxy: builtin('node:util').types.isProxy,
    warn,
  };
}

function describeThread(): Omit<Platform['about'], 'origin'> {
  const { threadId } = builtin('node:worker_threads');
  const path = builtin('node:path');
  // Under `node -e`, this is an argument and no script.
  const [, script = ''] = process.argv;
  return {
    pid: process.pid,
    ...(threadId > 0 && { thread: threadId }),
    title: path.isAbsolute(script) ? path.basename(script) : 'node',
    ...workingDirectory(),
  };
}

function workingDirectory(): { cwd?: string } {
  try {
    return { cwd: process.cwd() };
  } catch {
    // It has been deleted.
    return {};
  }
}
