import type { Fixed } from '../shared/no-infer.js';
import { AsyncExecution } from './async-execution.js';
import { tracing } from './probe.js';
import { Execution } from './execution.js';
import type { Hook, Hooks, SyncHook, SyncHooks } from './hooks.js';
import type { Policy } from './policy.js';
import type { Result } from './result.js';

/**
 * Runs an event: `before`, `pre` callbacks, `mid`, `post` callbacks, `after`, then the closing
 * phases `incomplete`, `done`, `ok` and `failed` as the result calls for them, and last `finally`.
 *
 * @param source What the event happens to, and `this` in every hook. It may be `null`.
 * @param hooks Hooks by phase. A bare hook or array means `mid`.
 * @example run(product, 'set_price', { price }, { before: validate, mid: save }).ok
 */
export function run<Source extends object | null, Data, _ extends 0 = 0>(
  source: Source,
  event: string,
  data: Data,
  hooks?:
    | SyncHooks<Fixed<Data, _>, Fixed<Source, _>>
    | SyncHook<Fixed<Data, _>, Fixed<Source, _>>
    | readonly SyncHook<Fixed<Data, _>, Fixed<Source, _>>[],
  policy?: Policy,
): Result<Data> {
  const execution =
    tracing.probes?.execution(Execution, run, source, event) ?? new Execution(source, event);
  return execution.run(data, hooks, policy).next().value as Result<Data>;
}

/**
 * Like `run`, but it waits for hooks that return promises, and can keep `againDelay` and `stepTimeout`.
 *
 * @example await runAsync(order, 'pay', { total }, chargeCard, { againLimit: 3, againDelay: 200 })
 */
export async function runAsync<Source extends object | null, Data, _ extends 0 = 0>(
  source: Source,
  event: string,
  data: Data,
  hooks?:
    | Hooks<Fixed<Data, _>, Fixed<Source, _>>
    | Hook<Fixed<Data, _>, Fixed<Source, _>>
    | readonly Hook<Fixed<Data, _>, Fixed<Source, _>>[],
  policy?: Policy,
): Promise<Result<Data>> {
  const traced = tracing.probes?.execution(AsyncExecution, runAsync, source, event);
  const execution = (traced as AsyncExecution | undefined) ?? new AsyncExecution(source, event);
  const work = execution.run(data, hooks, policy);
  try {
    let state = work.next();
    while (!state.done) {
      let settled: unknown;
      try {
        settled = await state.value;
      } catch (thrown) {
        state = work.throw(thrown);
        continue;
      }
      state = work.next(settled);
    }
    return state.value as Result<Data>;
  } finally {
    execution.release();
  }
}
