import type { Middleware, MiddlewareList, Pipeline, Step } from '../../analysis/model.js';
import type { Fault } from '../rule.js';
import { code, link } from '../wording.js';

/** The middleware after `step` that adds the member which `step` needs. */
export function adderAfter(step: Step, chain: Pipeline | MiddlewareList, path: readonly string[]) {
  if (chain.kind !== 'middleware' || path.length !== 1) return undefined;
  const later = chain.steps.slice(chain.steps.findIndex((one) => one === step) + 1);
  return later.find((one) => one.adds(path[0]));
}

/** Adds to a fault that the order is its cause. */
export function inWrongOrder(fault: Fault, adder: Middleware | undefined): Fault {
  if (!adder) return fault;
  return {
    ...fault,
    message: `${fault.message} ${code(adder.name)} adds it, but comes later: put it first.`,
    related: [...(fault.related ?? []), link(adder.shownAt, `${code(adder.name)} adds it.`)],
  };
}
