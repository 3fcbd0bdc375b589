import type { Platform } from '../../tracing/platform.js';
import { createLocator } from '../locations/create-locator.js';
import { sharedEngine } from '../locations/engine.js';
import { builtin, realProcess, type Realm } from './builtins.js';
import { ownTime, realClock } from './clock.js';
import { readValueSettings, type Environment } from './environment.js';
import { isInspectorOpen } from './inspector-state.js';
import { otherRuntime } from './other-runtimes.js';
import { testNameIn } from './test-name.js';
import { warn } from './warn.js';

/** What the hubs of a thread's realms have in common, so that their spans make one trace. */
export type Common = Pick<Platform, 'about' | 'context' | 'spanIds'>;

/** `realm` gives the global object where a test runner may be found. */
export function nodePlatform(common: Common, env: Environment, realm: () => Realm): Platform {
  const { values, mask } = readValueSettings(env);
  return {
    ...common,
    now: realClock(),
    ownTime,
    followsAwait: true,
    locator: createLocator(realm),
    mask,
    recordsValues: values === undefined ? isInspectorOpen : () => values,
    isProxy: builtin('node:util').types.isProxy,
    proxyTarget: (proxy) => (otherRuntime() ? undefined : sharedEngine()?.targetOf(proxy)),
    testName: () => testNameIn(realm()),
    warn,
  };
}

/** What a trace's header says of this thread. */
export function describeThread(): Platform['about'] {
  const process = realProcess();
  const { threadId } = builtin('node:worker_threads');
  const path = builtin('node:path');
  // Under `node -e`, this is an argument and no script.
  const [, script = ''] = process.argv;
  return {
    origin: builtin('node:perf_hooks').performance.timeOrigin,
    pid: process.pid,
    ...(threadId > 0 && { thread: threadId }),
    title: path.isAbsolute(script) ? path.basename(script) : 'node',
    ...workingDirectory(process),
  };
}

function workingDirectory(process: NodeJS.Process): { cwd?: string } {
  try {
    return { cwd: process.cwd() };
  } catch {
    // It has been deleted.
    return {};
  }
}
