import { builtin, realProcess } from './builtins.js';

/** All that the tracer does with files. */
export type Disk = ReturnType<typeof takeFunctions>;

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

/** Takes the functions now, before a test can spy on them. */
export function holdRealDisk(): Disk {
  if (disk) return disk;
  binding = findBinding();
  return (disk = takeFunctions());
}

function takeFunctions() {
  const { closeSync, existsSync, fstatSync, mkdirSync, openSync } = builtin('node:fs');
  const { readFileSync, statSync, unlinkSync, writeSync } = builtin('node:fs');
  return {
    ...{ closeSync, existsSync, fstatSync, mkdirSync, openSync },
    ...{ readFileSync, statSync, unlinkSync, writeSync },
  };
}

function findBinding(): Binding {
  const process = realProcess();
  const { binding: find } = process as { binding?: (name: string) => Binding };
  // Under the permission model it is refused, and under `--pending-deprecation` it would warn.
  const isOpenToUs = !process.permission && find?.name !== 'deprecated';
  return (isOpenToUs && find?.('fs')) || {};
}
