import { builtin } from './builtins.js';

let isOpen: (() => boolean) | undefined;

/** Whether a debugger can stop this thread now. An inspector may open and close as a program runs. */
export function isInspectorOpen(): boolean {
  return (isOpen ??= chooseTest())();
}

function chooseTest(): () => boolean {
  if (!process.features.inspector) return () => false;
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
  const { NODE_OPTIONS = '', VSCODE_INSPECTOR_OPTIONS } = process.env;
  const flags = [...process.execArgv, NODE_OPTIONS].join(' ');
  const wasOpened = !!VSCODE_INSPECTOR_OPTIONS || /--inspect(?:-brk|-wait)?(?:=|\s|$)/.test(flags);
  return () => wasOpened;
}
