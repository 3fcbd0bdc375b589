import { createRequire } from 'node:module';

interface Builtins {
  'node:async_hooks': typeof import('node:async_hooks');
  'node:diagnostics_channel': typeof import('node:diagnostics_channel');
  'node:fs': typeof import('node:fs');
  'node:inspector': typeof import('node:inspector');
  'node:module': typeof import('node:module');
  'node:path': typeof import('node:path');
  'node:perf_hooks': typeof import('node:perf_hooks');
  'node:timers': typeof import('node:timers');
  'node:url': typeof import('node:url');
  'node:util': typeof import('node:util');
  'node:vm': typeof import('node:vm');
  'node:worker_threads': typeof import('node:worker_threads');
}

const loaded: Partial<Builtins> = {};

/** Loads one of Node's modules when it is first needed, so that an untraced program pays for none. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return (loaded[name] ??= createRequire(process.execPath)(name) as Builtins[Name]);
}
