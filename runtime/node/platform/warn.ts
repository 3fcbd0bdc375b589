import { onRealDisk } from './real-disk.js';

const STANDARD_ERROR = 2;

const said = new Set<string>();

/**
 * Says each thing once. It writes at once, unlike `process.emitWarning`, which a process that is
 * exiting never gets to.
 */
export function warn(message: string): void {
  if (said.has(message)) return;
  said.add(message);
  try {
    onRealDisk((fs) => fs.writeSync(STANDARD_ERROR, `chainscope: ${message}\n`));
  } catch {
    // There is nowhere left to say it.
  }
}
