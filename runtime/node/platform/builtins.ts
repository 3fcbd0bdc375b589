import { createRequire } from 'node:module';

const loaded = new Map<string, object | undefined>();

/** A test runner has its own `createRequire`, which gives mocks. It is left for Node before 20.16. */
const load = (name: string): object | undefined =>
  process.getBuiltinModule?.(name) ?? (createRequire(process.execPath)(name) as object);

/** Loads one of Node's modules when it is first needed, so that an untraced program pays for none. */
export const builtin = ((name: string) => {
  if (!loaded.has(name)) loaded.set(name, load(name));
  return loaded.get(name);
}) as typeof process.getBuiltinModule;
