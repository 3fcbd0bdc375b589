import { ChainError } from '../shared/chain-error.js';
import { detached } from '../shared/method-calls.js';
import { checkOptions, describe } from '../shared/misuse.js';
import { LABEL, ownName, unwrap } from '../shared/step-name.js';
import type { Hook } from './hooks.js';
import { CALLBACK_STAGES, type CallbackStage } from './phases.js';
import { CALLBACKS_FOR, type CallbackLists } from './plan.js';
import { unknownEventKey } from './unknown-key.js';

interface CallbackOptions {
  /** Higher runs first; ties run in the order added. Default: `0`. */
  priority?: number | undefined;
  /** Remove the callback when it first runs. Default: `false`. */
  once?: boolean | undefined;
}

interface Entry {
  readonly stage: CallbackStage;
  readonly priority: number;
  readonly hook: Hook;
}

const STAGE_SYNONYMS = { before: 'pre', after: 'post' };

/**
 * Plug-ins for a source's events. Keep it on the source as `callbacks`.
 *
 * @example readonly callbacks = new Callbacks<{ set_price: { price: number } }, Product>();
 */
export class Callbacks<Events extends object = Record<string, unknown>, Source = unknown> {
  /** `lists` is made when a run needs it and never changed, so a run keeps the lists it began with. */
  private readonly events = new Map<string, { entries: Set<Entry>; lists?: CallbackLists }>();

  /** Adds a hook that runs before (`pre`) or after (`post`) the event's `mid`. Returns its remover. */
  add<Event extends keyof Events & string>(
    event: Event,
    stage: CallbackStage,
    hook: Hook<Events[Event], Source>,
    options: CallbackOptions = {},
  ): () => void {
    if (!this?.[CALLBACKS_FOR]) throw detached('Callbacks', '(...args) => callbacks.add(...args)');
    checkCallback(event, stage, hook, options);
    const added = this.events.get(event) ?? { entries: new Set<Entry>() };
    const remove = (): void => {
      if (!added.entries.delete(entry)) return;
      added.lists = undefined;
      if (added.entries.size === 0) this.events.delete(event);
    };
    const entry: Entry = {
      stage,
      priority: options.priority ?? 0,
      hook: options.once ? onlyOnce(hook as Hook, remove) : (hook as Hook),
    };
    added.entries.add(entry);
    added.lists = undefined;
    this.events.set(event, added);
    return remove;
  }

  /** @internal */
  [CALLBACKS_FOR](event: string): CallbackLists | undefined {
    const added = this.events.get(event);
    return added && (added.lists ??= inRunningOrder(added.entries));
  }
}

function inRunningOrder(entries: Iterable<Entry>): CallbackLists {
  const lists: Record<CallbackStage, Hook[]> = { pre: [], post: [] };
  for (const { stage, hook } of [...entries].sort((a, b) => b.priority - a.priority || 0)) {
    lists[stage].push(hook);
  }
  return lists;
}

/** Of overlapping runs that hold the callback, the first to reach it gets it, retries included. */
function onlyOnce(hook: Hook, remove: () => void): Hook {
  let spent = false;
  const once: Hook = function (data, phase, executor, result) {
    if (spent && executor.attempt === 1) return undefined;
    spent = true;
    remove();
    return hook.call(this, data, phase, executor, result);
  };
  return Object.assign(once, { [LABEL]: { name: ownName(hook), step: unwrap(hook) } });
}

function checkCallback(
  event: unknown,
  stage: CallbackStage,
  hook: unknown,
  options: CallbackOptions,
): void {
  if (typeof event !== 'string') {
    const problem = `callbacks.add: got ${describe(event)} as the event.`;
    throw new ChainError('invalid-argument', `${problem} Pass its name first.`);
  }
  const owner = `Callback for '${event}'`;
  if (!CALLBACK_STAGES.includes(stage)) {
    const key = typeof stage === 'string' ? stage : describe(stage);
    throw unknownEventKey(
      'unknown-hook-key',
      `${owner}: unknown stage`,
      key,
      CALLBACK_STAGES,
      STAGE_SYNONYMS,
    );
  }
  if (typeof hook !== 'function') {
    throw new ChainError(
      'invalid-hook',
      `${owner}: the hook is ${describe(hook)}. Pass a function.`,
    );
  }
  checkOptions(owner, options, ['priority', 'once']);
  const { priority = 0 } = options;
  if (typeof priority !== 'number' || Number.isNaN(priority)) {
    throw new ChainError(
      'invalid-argument',
      `${owner}: priority is ${describe(priority)}. Pass a number.`,
    );
  }
}
