import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AsyncMiddlewarePipeline,
  Callbacks,
  InterruptibleProcessor,
  Phase,
  Pipeline,
  Result,
  run,
  runAsync,
} from '../../runtime/node/index.js';
import { record } from '../../runtime/node/tracing.js';
import { actOf, modelRun } from './model.js';

const SETTINGS = { seed: 20, numRuns: 600 };

const data = fc.oneof(fc.nat(), fc.constantFrom(null, undefined, '', false));
const status = fc.constantFrom('busy', 'no');
const maybeData = (fields) => fc.record({ ...fields, data }, { requiredKeys: Object.keys(fields) });
const act = fc.oneof(
  {
    weight: 12,
    arbitrary: fc.record({
      kind: fc.constant('pass'),
      value: fc.constantFrom(undefined, null, true),
    }),
  },
  { weight: 8, arbitrary: maybeData({ kind: fc.constantFrom('ok', 'ok', 'ok', 'done') }) },
  { weight: 4, arbitrary: maybeData({ kind: fc.constantFrom('fail', 'incomplete'), status }) },
  {
    weight: 8,
    arbitrary: maybeData({
      kind: fc.constant('again'),
      status: fc.option(status, { nil: undefined }),
    }),
  },
  {
    weight: 1,
    arbitrary: fc.record({ kind: fc.constant('stray'), value: fc.constantFrom(false, 0, {}) }),
  },
  { weight: 4, arbitrary: fc.record({ kind: fc.constantFrom('throw', 'throw', 'hang') }) },
  {
    weight: 1,
    arbitrary: fc.record({
      kind: fc.constantFrom('pass', 'throw', 'hang'),
      aborts: fc.constant(true),
    }),
  },
);
const phase = fc.array(fc.array(act, { minLength: 1, maxLength: 3 }), { maxLength: 2 });
const scripts = fc.record(
  Object.fromEntries([...Object.values(Phase), 'pre', 'post'].map((name) => [name, phase])),
);
const flags = [
  'jumpOnFailure',
  'jumpOnIncomplete',
  'keepRunningOnDone',
  'ignoreFailedDataOnJump',
  'markIncompleteAsFailed',
];
const plainly = (thrown) =>
  thrown instanceof DOMException ? thrown.name : (thrown?.code ?? thrown);
const policyOf = (runner) =>
  fc.record(
    {
      ...Object.fromEntries(flags.map((key) => [key, fc.boolean()])),
      againLimit: fc.nat(3),
      againOnThrow: fc.constantFrom(
        true,
        true,
        false,
        (thrown) => !plainly(thrown).endsWith('[1]'),
      ),
      // Only a step that hangs waits for more than promises, so no other can time out.
      ...(runner === runAsync && { stepTimeout: fc.constant(1), againDelay: fc.constant(true) }),
    },
    { requiredKeys: [] },
  );

function perform(step, id, { policy }) {
  if (step.kind === 'throw') throw id;
  if (step.kind === 'hang' && policy.stepTimeout && !id.startsWith('finally'))
    return new Promise(() => {});
  if (!(step.kind in Result)) return step.value;
  return Result[step.kind](
    ...['status', 'data'].filter((key) => key in step).map((key) => step[key]),
  );
}

async function realRun(runner, given, chosenPolicy) {
  const calls = [];
  const delays = [];
  const controller = new AbortController();
  const policy = { ...chosenPolicy, signal: controller.signal };
  policy.againDelay &&= (attempt, asked) => {
    delays.push({ attempt, status: asked.status, data: plainly(asked.data) });
    return 0;
  };
  const source = { callbacks: new Callbacks() };
  const hooks = {};
  for (const [name, list] of Object.entries(given)) {
    const made = list.map((script, index) => {
      const id = `${name}[${index}]`;
      let count = 0;
      const hook = (current, _phase, executor, result) => {
        const seen = { ok: result.ok, status: result.status, data: plainly(result.data) };
        calls.push({ id, attempt: executor.attempt, result: seen, data: plainly(current) });
        const step = actOf(script, count++);
        if (step.aborts) controller.abort('aborted');
        return perform(step, id, executor);
      };
      return runner === runAsync && index === 0 ? async (...args) => hook(...args) : hook;
    });
    if (name === 'pre' || name === 'post')
      for (const hook of made) source.callbacks.add('event', name, hook);
    else hooks[name] = made;
  }
  try {
    return { calls, delays, result: { ...(await runner(source, 'event', 0, hooks, policy)) } };
  } catch (thrown) {
    return { calls, delays, thrown: plainly(thrown) };
  }
}

test.each([run, runAsync])(
  '%o follows the model, traced or not, with a finished span for each call',
  async (runner) => {
    await fc.assert(
      fc.asyncProperty(scripts, policyOf(runner), async (given, chosenPolicy) => {
        const expected = modelRun(given, chosenPolicy);
        expect(await realRun(runner, given, chosenPolicy)).toEqual(expected);

        const { value, spans } = await record(() => realRun(runner, given, chosenPolicy));
        expect(value).toEqual(expected);
        expect(spans.filter((span) => span.outcome === 'unfinished')).toEqual([]);
        const steps = spans.filter((span) => span.kind === 'hook' || span.kind === 'callback');
        expect(steps.filter((span) => span.outcome !== 'skipped')).toHaveLength(
          expected.calls.length,
        );
        const main = ['before', 'pre', 'mid', 'post', 'after'];
        const mainIds = new Set(
          spans
            .filter((span) => span.kind === 'phase' && main.includes(span.name))
            .map((span) => span.id),
        );
        expect(steps.filter((span) => mainIds.has(span.parent) && span.attempt === 1)).toHaveLength(
          main.flatMap((name) => given[name]).length,
        );
      }),
      SETTINGS,
    );
  },
);

const WAYS = {
  plain: (work) => work(),
  promise: async (work) => work(),
  thenable: (work) => ({ then: (resolve) => resolve(work()) }),
  throwing: (work) => {
    throw work();
  },
  rejecting: async (work) => WAYS.throwing(work),
};
const way = fc.constantFrom('plain', 'plain', 'promise', 'promise', ...Object.keys(WAYS));
const reversing = {
  process: (payload, stages) =>
    stages.reduceRight((value, stage) => value.then(stage), Promise.resolve(payload)),
};
const processor = fc.constantFrom(
  undefined,
  new InterruptibleProcessor((count) => count < 4),
  reversing,
);

async function agreesWhenTraced(start) {
  const observe = async () => {
    const calls = [];
    try {
      const output = start(calls);
      return { calls, isPromise: output instanceof Promise, output: await output };
    } catch (thrown) {
      return { calls, thrown };
    }
  };
  const { value, spans } = await record(observe);
  expect(value).toEqual(await observe());
  expect(spans.filter((span) => span.outcome === 'unfinished')).toEqual([]);
  expect(
    spans.filter((span) => span.kind !== 'pipeline' && span.outcome !== 'skipped'),
  ).toHaveLength(value.calls.length);
}

test('a pipeline does the same traced and untraced', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(way, { maxLength: 6 }), processor, (ways, chosen) =>
      agreesWhenTraced((calls) => {
        const stages = ways.map(
          (name, index) => (count) => (calls.push(index), WAYS[name](() => count + 1)),
        );
        return new Pipeline({ stages, processor: chosen }).process(0);
      }),
    ),
    SETTINGS,
  );
});

test('middleware does the same traced and untraced', async () => {
  const uses = [
    (count) => count,
    (count, next) => next(count + 1),
    (count, next) => next(count).then(next),
    (count, next) => next(count).catch(() => -1),
  ];
  const middleware = fc.tuple(
    fc.constantFrom('plain', 'promise', 'thenable'),
    fc.constantFrom(...uses, () => Promise.reject(7)),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(middleware, { maxLength: 5 }), (list) =>
      agreesWhenTraced((calls) => {
        const stages = list.map(
          ([name, use], index) =>
            (count, next) => (calls.push(index), WAYS[name](() => use(count, next))),
        );
        return new AsyncMiddlewarePipeline({ stages }).process(0);
      }),
    ),
    SETTINGS,
  );
});
