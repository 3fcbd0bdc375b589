import { builtin, realProcess } from './builtins.js';

/** The synchronous functions of `node:fs`. */
export type Disk = Pick<
  typeof import('node:fs'),
  Extract<keyof typeof import('node:fs'), `${string}Sync`>
>;

/** mock-fs works below `node:fs`, and sends every call to this while it is set. */
interface Binding {
  _mockedBinding?: unknown;
}

let disk: Disk | undefined;
let binding: Binding = {};

/** Calls `work` with functions that reach the real disk, whatever a test has put in its place. */
export function onRealDisk<Value>(work: (fs: Disk) => Value): Value {
  const fs = holdRealDisk();
  const mock = binding._mockedBinding;
  if (!mock) return work(fs);
  binding._mockedBinding = undefined;
  try {
    return work(fs);
  } finally {
    binding._mockedBinding = mock;
  }
}

/** For calls whose failure only means that the file is out of reach. */
export function tryOnDisk<Value>(work: (fs: Disk) => Value): Value | undefined {
  try {
    return onRealDisk(work);
  } catch (fault) {
    if (fault instanceof RangeError) throw fault;
    return undefined;
  }
}

export const exists = (path: string): boolean => onRealDisk((fs) => fs.existsSync(path));

/** Takes the functions now, before a test can spy on them. */
export function holdRealDisk(): Disk {
  if (disk) return disk;
  binding = findBinding();
  const fs = builtin('node:fs');
  // Not a spread, which would run the getters that load more of Node or warn.
  const names = Object.keys(fs).filter((name) => name.endsWith('Sync')) as (keyof Disk)[];
  return (disk = Object.fromEntries(names.map((name) => [name, fs[name]])) as Disk);
}

function findBinding(): Binding {
  const process = realProcess();
  const { binding: find } = process as { binding?: (name: string) => Binding };
  // Under the permission model it is refused, and under `--pending-deprecation` it would warn.
  const isOpenToUs = !process.permission && find?.name !== 'deprecated';
  return (isOpenToUs && find?.('fs')) || {};
}
