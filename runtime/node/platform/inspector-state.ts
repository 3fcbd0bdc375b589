import { builtin, realProcess } from './builtins.js';
import { variable } from './environment.js';
import { isPermitted } from './other-runtimes.js';

let isOpen: (() => boolean) | undefined;

/** Whether a debugger can stop this thread now. An inspector may open and close as a program runs. */
export function isInspectorOpen(): boolean {
  return (isOpen ??= chooseTest())();
}

function chooseTest(): () => boolean {
  const process = realProcess();
  if (!process.features.inspector || !isPermitted({ name: 'sys' })) return () => false;
  if (builtin('node:worker_threads').isMainThread) {
    const { url } = builtin('node:inspector');
    try {
      url();
    } catch {
      // Node's permission model keeps the inspector shut.
      return () => false;
    }
    return () => url() !== undefined;
  }
  // A worker is debugged through the main thread's inspector, which it cannot see.
  const flags = [...process.execArgv, variable('NODE_OPTIONS')].join(' ');
  const wasOpened =
    !!variable('VSCODE_INSPECTOR_OPTIONS') || /--inspect(?:-brk|-wait)?(?:=|\s|$)/.test(flags);
  return () => wasOpened;
}
