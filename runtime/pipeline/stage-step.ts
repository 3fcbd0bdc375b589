import { stepName, unwrap } from '../shared/step-name.js';
import { isThenable } from '../shared/thenable.js';
import {
  definitionOf,
  titleOf,
  type Call,
  type Definition,
  type Step,
} from '../shared/pipeline-definition.js';
import { handlerOf, isClass } from './handler.js';

/** Makes any form of stage a plain function, or says why it is no stage. */
export function stageStep(given: unknown, blame: () => string, asMiddleware?: boolean): Step {
  const stage = unwrap(given);
  const nested = definitionOf(stage);
  if (nested) {
    return {
      given,
      call: asMiddleware ? nestedMiddleware(nested) : (payload) => nested.runNested(payload),
    };
  }
  const construct = isClass(stage, 'handle');
  if (typeof stage === 'function' && !construct) return { given, call: stage as Call };
  if (!construct) handlerOf(stage, 'handle', blame);
  const call: Call = (...args) => {
    const target = construct ? new stage() : stage;
    return handlerOf(target, 'handle', blame).apply(target, args);
  };
  return { given, call, method: 'handle' };
}

export const blameStage =
  (pipeline: string | undefined, given: unknown, index: number) => (): string =>
    `${titleOf(pipeline)}: ${stepName(given, 'stage', index)}`;

/** Among middleware, a plain pipeline transforms the payload and passes it on; a middleware list nests. */
export function nestedMiddleware(nested: Definition): Call {
  if (nested.kind !== 'stages') return (payload, next) => nested.runNested(payload, next as Call);
  return (payload, next) => {
    const output = nested.runNested(payload);
    // A processor need not give its stages a `next`.
    if (!next) return output;
    return isThenable(output) ? Promise.resolve(output).then(next as Call) : (next as Call)(output);
  };
}
