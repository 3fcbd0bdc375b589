import { definitionOf, inOrder, type Step } from '../../shared/pipeline-definition.js';
import { labelOf, ownName, stepName } from '../../shared/step-name.js';
import { isObject } from '../../shared/thenable.js';
import type { SpanKind } from '../span.js';
import { NO_VALUE, type OpenSpan, type StepIdentity, type Tracer } from '../tracer.js';

/** What a step's span is called, and what locates it. `list` names a step that has no name. */
export function identify(
  kind: SpanKind,
  given: unknown,
  list: string,
  index: number,
  method?: string,
): StepIdentity {
  return { kind, name: stepName(given, list, index), definition: definedBy(given, method) };
}

const stepIdentities = new WeakMap<Step, StepIdentity>();

/** `identify`, for a stage or middleware, which keeps its identity from run to run. */
export function identifyStep(step: Step, kind: SpanKind, index: number): StepIdentity {
  let identity = stepIdentities.get(step);
  if (identity) return identity;
  identity = identify(kind, step.given, kind, index, step.method);
  if (step.isDestination) identity = { ...identity, name: ownName(step.given) ?? 'destination' };
  stepIdentities.set(step, identity);
  return identity;
}

/** The function that holds a step's code, where a breakpoint on the step belongs. */
function definedBy(given: unknown, method: string | undefined): object | undefined {
  const label = labelOf(given);
  const step = label ? label.step : given;
  if (!isObject(step)) return undefined;
  const nested = definitionOf(step);
  if (nested) return definedBy(inOrder(nested.stages)[0], 'handle');
  if (typeof step !== 'function') return methodOf(step, method);
  return methodOf(step.prototype, method) ?? step;
}

/** Reads descriptors, since a getter is user code. */
function methodOf(target: unknown, method: string | undefined): object | undefined {
  for (let holder = target; method && isObject(holder); holder = Object.getPrototypeOf(holder)) {
    const found = Object.getOwnPropertyDescriptor(holder, method);
    if (found) return typeof found.value === 'function' ? (found.value as object) : undefined;
  }
  return undefined;
}

export function recordSkipped(
  tracer: Tracer,
  parent: OpenSpan,
  step: StepIdentity,
  reason: string,
): void {
  tracer.close(tracer.open(parent, step, NO_VALUE), NO_VALUE, { outcome: 'skipped', reason });
}
