import { warn } from '../platform/warn.js';

/** A function of the program's or of a framework's, whose arguments are only passed along. */
export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export const isCallable = (value: unknown): value is Callable => typeof value === 'function';

const warned = new Set<string>();

/** Says, once, that a framework is not as its adapter expects. The adapter then leaves it alone. */
export function stayOff(framework: string, cause: string): void {
  if (warned.has(framework)) return;
  warned.add(framework);
  warn(`the steps of ${framework} are not traced: ${cause}. The program goes on without them.`);
}

/** Gives `wrapper` the name and arity of `original`, which frameworks and other tracers go by. */
export function passingFor<Wrapper extends object>(original: Callable, wrapper: Wrapper): Wrapper {
  return Object.defineProperties(wrapper, {
    name: { value: original.name },
    length: { value: original.length },
  });
}
