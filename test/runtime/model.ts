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
  const delays = [];
  const counts = new Map();
  let isAborted = false;
  let hasThrown = false;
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
    if (isAborted && phase !== 'finally') throw 'aborted';
    const id = `${phase}[${index}]`;
    calls.push({
      id,
      attempt,
      result: { ok: result.ok, status: result.status, data: result.data },
      data: policy.ignoreFailedDataOnJump || hasThrown ? good : result.data,
    });
    counts.set(id, (counts.get(id) ?? -1) + 1);
    const act = actOf(scripts[phase][index], counts.get(id));
    if (act.aborts) isAborted = true;
    if (act.kind === 'throw') throw id;
    if (act.kind === 'hang' && policy.stepTimeout && phase !== 'finally')
      throw isAborted ? 'aborted' : 'TimeoutError';
    if (act.kind === 'stray' && [...MAIN, 'again'].includes(phase)) throw 'invalid-hook-return';
    return act.kind in FLAGS ? act : undefined;
  }

  function attemptAt(phase, index, attempt) {
    try {
      return call(phase, index, attempt);
    } catch (value) {
      const { againOnThrow: test } = policy;
      const isRetried = test === true || (test && test(value));
      if (!isRetried || isAborted || value === 'invalid-hook-return') throw value;
      if (attempt > policy.againLimit) throw value;
      return { kind: 'again', status: 'threw', data: value };
    }
  }

  function step(phase, index) {
    let first = result;
    for (let attempt = 1; ; attempt++) {
      const act = attemptAt(phase, index, attempt);
      if (!act) return;
      if (act.kind !== 'again') return take(resultOf(act));
      if (attempt > policy.againLimit)
        return take(resultOf({ ...act, kind: 'fail', status: act.status ?? 'again_limit' }));
      const asked = (result = resultOf(act));
      for (const position of scripts.again.keys()) {
        const advice = call('again', position, attempt);
        if (advice?.kind === 'fail') return take(resultOf(advice));
        if (!advice || advice.kind === 'again' || !('data' in advice)) continue;
        if (advice.data !== good) first = { ...first, data: advice.data };
        good = advice.data;
        if (!('data' in act)) result = { ...result, data: good };
      }
      if (policy.againDelay) delays.push({ attempt, status: asked.status, data: asked.data });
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
    hasThrown = true;
    result = resultOf({ kind: 'fail', status: 'threw', data: value });
  }
  for (const index of scripts.finally.keys()) {
    try {
      call('finally', index);
    } catch (value) {
      thrown.push(value);
    }
  }
  return thrown.length > 0 ? { calls, delays, thrown: thrown[0] } : { calls, delays, result };
}
