import * as modules from 'node:module';

/** A global object. A test runner's sandbox has one of its own. */
export type Realm = typeof globalThis;

const loaded = new Map<string, object | undefined>();
let real: Realm | undefined;

function load(name: string, through: NodeJS.Process): object {
  // Taken apart from its module, or webpack would try to follow it. It serves Node before 20.16.
  const createRequire = Reflect.get(modules, 'createRequire');
  return through.getBuiltinModule?.(name) ?? (createRequire(through.execPath)(name) as object);
}

/** The thread's own global object, which no sandbox fakes or tears down. */
export function realRealm(): Realm {
  if (real) return real;
  const vm = load('node:vm', process) as typeof import('node:vm');
  return (real = vm.runInThisContext('globalThis') as Realm);
}

/** A sandbox has a copy of `process`, which gets no events. Electron may hide the global one. */
export const realProcess = (): NodeJS.Process => realRealm().process ?? process;

/**
 * Loads one of Node's modules, never a mock of it, when it is first needed. So an untraced program
 * pays for none.
 */
export const builtin = ((name: string) => {
  if (!loaded.has(name)) loaded.set(name, load(name, realProcess()));
  return loaded.get(name);
}) as typeof process.getBuiltinModule;
