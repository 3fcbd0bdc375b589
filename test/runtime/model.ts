// The rules of `run`, written again from the manual with plain objects and none of the library.

const MAIN = ['before', 'pre', 'mid', 'post', 'after'];
const DEFAULTS = { ignoreFailedDataOnJump: true, markIncompleteAsFailed: true, againLimit: 1 };
const FLAGS = {
  ok: { ok: true },
  fail: { ok: false },
  incomplete: { ok: true, completed: false },
  done: { ok: true, done: true },
  again: { ok: false, again: true },
};

/** A hook is a script: its nth call does its nth act, and its last act from then on. */
export const actOf = (script, call) => script[Math.min(call, script.length - 1)];

export function modelRun(scripts, given) {
  const policy = { ...DEFAULTS, ...given };
  const calls = [];
  const counts = new Map();
  let good = 0;
  const resultOf = (act) => ({
    completed: true,
    done: false,
    again: false,
    status: act.status,
    data: 'data' in act ? act.data : good,
    ...FLAGS[act.kind],
  });
  let result = resultOf({ kind: 'ok' });
  const take = (next) => {
    result = next;
    if (next.ok) good = next.data;
  };

  function call(phase, index, attempt = 1) {
    const id = `${phase}[${index}]`;
    calls.push({
      id,
      attempt,
      ok: result.ok,
      data: policy.ignoreFailedDataOnJump ? good : result.data,
    });
    counts.set(id, (counts.get(id) ?? -1) + 1);
    const act = actOf(scripts[phase][index], counts.get(id));
    if (act.kind === 'throw') throw id;
    if (act.kind === 'stray' && [...MAIN, 'again'].includes(phase)) throw 'invalid-hook-return';
    return act.kind in FLAGS ? act : undefined;
  }

  function step(phase, index) {
    let first = result;
    for (let attempt = 1; ; attempt++) {
      const act = call(phase, index, attempt);
      if (!act) return;
      if (act.kind !== 'again') return take(resultOf(act));
      if (attempt > policy.againLimit)
        return take(resultOf({ kind: 'fail', status: act.status ?? 'again_limit' }));
      result = resultOf(act);
      for (const position of scripts.again.keys()) {
        const advice = call('again', position, attempt);
        if (advice?.kind === 'fail') return take(resultOf(advice));
        if (!advice || !('data' in advice)) continue;
        if (advice.data !== good) first = { ...first, data: advice.data };
        good = advice.data;
        result = { ...result, data: good };
      }
      result = first;
    }
  }

  const stops = () =>
    (!result.ok && !policy.jumpOnFailure) ||
    (!result.completed && !policy.jumpOnIncomplete) ||
    (result.done && !policy.keepRunningOnDone);

  const thrown = [];
  try {
    for (const phase of MAIN)
      for (const index of scripts[phase].keys()) if (!stops()) step(phase, index);
    if (!result.completed && policy.markIncompleteAsFailed) result = { ...result, ok: false };
    const entered = {
      incomplete: () => !result.completed,
      done: () => result.done,
      ok: () => result.ok,
      failed: () => !result.ok,
    };
    for (const phase of Object.keys(entered)) {
      if (!entered[phase]()) continue;
      for (const index of scripts[phase].keys()) {
        const act = call(phase, index);
        if (act) take(resultOf(act));
      }
    }
  } catch (value) {
    thrown.push(value);
  }
  for (const index of scripts.finally.keys()) {
    try {
      call('finally', index);
    } catch (value) {
      thrown.push(value);
    }
  }
  return thrown.length > 0 ? { calls, thrown: thrown[0] } : { calls, result };
}
