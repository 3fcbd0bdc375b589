import { builtin } from './builtins.js';

const STANDARD_ERROR = 2;

/** Writes at once, unlike `process.emitWarning`, which a process that is exiting never gets to. */
export function warn(message: string): void {
  try {
    builtin('node:fs').writeSync(STANDARD_ERROR, `chainscope: ${message}\n`);
  } catch {
    // There is nowhere left to say it.
  }
}
