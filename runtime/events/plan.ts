import { ChainError } from '../shared/chain-error.js';
import { describe } from '../shared/misuse.js';
import { definitionOf } from '../shared/pipeline-definition.js';
import { isThenable } from '../shared/thenable.js';
import type { Hook, Hooks } from './hooks.js';
import { PHASE_SYNONYMS, PHASES, type CallbackStage, type Phase } from './phases.js';
import { DEFAULT_POLICY, POLICY_KEYS, wantedFor, type FullPolicy, type Policy } from './policy.js';
import { unknownEventKey } from './unknown-key.js';

/** The method of `Callbacks` that a run calls, whichever build of the library made it. */
export const CALLBACKS_FOR = Symbol.for('chainscope.callbacks');

export type CallbackLists = Readonly<Record<CallbackStage, readonly Hook[]>>;

/** Every step of one run, by phase. */
export type Steps = Readonly<Record<Phase | CallbackStage, readonly Hook[]>>;

/** What a source may have. */
export interface EventSource {
  callbacks?: { [CALLBACKS_FOR]?(event: string): CallbackLists | undefined };
  getEventData?(event: string, data: unknown): unknown;
  getEventHooks?(event: string, hooks: Hooks): unknown;
  getEventPolicy?(event: string): Policy | undefined;
}

const NONE: readonly Hook[] = [];

/** Calls one of the methods by which a source configures its events. */
function ask(source: EventSource, method: keyof EventSource, event: string, ...args: unknown[]) {
  const found: unknown = source[method];
  if (typeof found === 'function') return found.call(source, event, ...args) as unknown;
  const message = `Event '${event}': ${method} is ${describe(found)}. Make it a method.`;
  throw new ChainError('invalid-argument', message);
}

/** An object that has no keys to read, so that what it holds would be lost. */
const isOpaque = (given: object): boolean =>
  isThenable(given) || Symbol.iterator in given || !!definitionOf(given);

/** The data that a run begins with. */
export const planData = (source: EventSource | null, event: string, data: unknown): unknown =>
  source?.getEventData ? ask(source, 'getEventData', event, data) : data;

/** Gathers and checks a run's hooks and callbacks, before any of them runs. */
export function planSteps(source: EventSource | null, event: string, given: unknown): Steps {
  let hooks = keyed(event, given ?? {});
  if (source?.getEventHooks)
    hooks = keyed(event, ask(source, 'getEventHooks', event, hooks), 'getEventHooks');
  const callbacks = source?.callbacks?.[CALLBACKS_FOR]?.(event);
  return {
    before: listed(event, 'before', hooks.before),
    pre: callbacks?.pre ?? NONE,
    mid: listed(event, 'mid', hooks.mid),
    post: callbacks?.post ?? NONE,
    after: listed(event, 'after', hooks.after),
    incomplete: listed(event, 'incomplete', hooks.incomplete),
    done: listed(event, 'done', hooks.done),
    ok: listed(event, 'ok', hooks.ok),
    failed: listed(event, 'failed', hooks.failed),
    finally: listed(event, 'finally', hooks.finally),
    again: listed(event, 'again', hooks.again),
  };
}

function keyed(event: string, hooks: unknown, origin = 'the call'): Hooks {
  if (typeof hooks === 'function' || Array.isArray(hooks)) return { mid: hooks as Hook };
  if (typeof hooks === 'object' && hooks) {
    let hasKeys = false;
    for (const key in hooks) {
      hasKeys = true;
      if (PHASES.includes(key as Phase)) continue;
      const complaint = `Event '${event}': unknown hook key`;
      throw unknownEventKey('unknown-hook-key', complaint, key, PHASES, PHASE_SYNONYMS);
    }
    if (hasKeys || !isOpaque(hooks)) return hooks;
  }
  throw new ChainError(
    'invalid-hook',
    `Event '${event}': ${origin} gave ${describe(hooks)} as hooks. Give an object keyed by phase.`,
  );
}

function listed(event: string, phase: Phase, given: unknown): readonly Hook[] {
  if (given == null) return NONE;
  if (typeof given === 'function') return [given as Hook];
  const items: unknown[] = Array.isArray(given) ? given : [given];
  // A copy, so that a hook which changes the array does not change this run.
  // oxlint-disable-next-line unicorn/no-new-array -- faster than slice()
  const hooks = new Array<Hook>(items.length);
  for (let index = 0; index < items.length; index++) {
    if (typeof (hooks[index] = items[index] as Hook) === 'function') continue;
    throw new ChainError(
      'invalid-hook',
      `Event '${event}': ${phase}[${index}] is ${describe(items[index])}. Pass a function.`,
    );
  }
  return hooks;
}

/** The defaults, under the source's policy, under the call's. */
export function planPolicy(
  source: EventSource | null,
  event: string,
  given: Policy | undefined,
): FullPolicy {
  const fromSource =
    source?.getEventPolicy == null ? undefined : ask(source, 'getEventPolicy', event);
  if (fromSource == null && given == null) return DEFAULT_POLICY;
  const policy: Record<string, unknown> = { ...DEFAULTS };
  for (const layer of [fromSource ?? {}, given ?? {}] as Record<string, unknown>[]) {
    if (typeof layer !== 'object' || isThenable(layer) || layer instanceof Map)
      throw invalidPolicy(event, 'the policy', layer, 'an object of policy keys');
    for (const key in layer) {
      if (layer[key] !== undefined || !Object.hasOwn(policy, key))
        policy[key] = checked(event, key, layer[key]);
    }
  }
  return policy as FullPolicy;
}

// Spreading a frozen object is slow.
const DEFAULTS = { ...DEFAULT_POLICY };

/** Gives back a policy value that is valid for its key. */
export function checked<Value>(event: string, key: string, value: Value): Value {
  const wanted = wantedFor(key, value);
  if (wanted === undefined) {
    throw unknownEventKey(
      'unknown-policy-key',
      `Event '${event}': unknown policy key`,
      key,
      POLICY_KEYS,
    );
  }
  if (wanted) throw invalidPolicy(event, key, value, wanted);
  return value;
}

const invalidPolicy = (event: string, what: string, value: unknown, wanted: string): ChainError =>
  new ChainError(
    'invalid-policy',
    `Event '${event}': ${what} is ${describe(value)}. Give ${wanted}.`,
  );
