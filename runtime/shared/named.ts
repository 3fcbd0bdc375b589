import { ChainError } from './chain-error.js';
import { describe } from './misuse.js';
import { LABEL, labelOf, type Label } from './step-name.js';
import { isObject } from './thenable.js';

/**
 * Names a hook, stage, middleware or link for traces and errors. The step itself is left as it is.
 *
 * @example pipe(named('trim', (text: string) => text.trim()))
 */
export function named<Step>(label: string, step: Step): Step {
  if (typeof label !== 'string' || !(isObject(step) || typeof step === 'string')) {
    throw new ChainError(
      'invalid-argument',
      `named: got ${describe(label)} and ${describe(step)}. Pass a label, then the step.`,
    );
  }
  const labelled: Label = { step, ...labelOf(step), name: label };
  return new Proxy(Object(step) as Step & object, {
    get(target, key) {
      if (key === LABEL) return labelled;
      const value: unknown = Reflect.get(target, key);
      // A method that reads #private fields needs the real object as `this`.
      const isMethod = typeof value === 'function' && key !== 'constructor';
      const inherited = typeof target === 'object' && !Object.hasOwn(target, key);
      return isMethod && inherited ? (value.bind(target) as unknown) : value;
    },
  });
}
