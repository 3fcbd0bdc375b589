import { expect, test } from 'vitest';
import { Chain, IO } from '../../runtime/node/links.js';
import {
  InterruptibleProcessor,
  MiddlewarePipeline,
  named,
  pipe,
  Pipeline,
  Result,
  run,
} from '../../runtime/node/index.js';
import { phaseStrip, whyStopped } from '../../trace/index.js';
import { nested, read, sketch, span, written } from './traces.js';

const step = (name, returned?) => named(name, () => returned);
const throwing = (name, thrown) =>
  named(name, () => {
    throw thrown;
  });
const event = (hooks, policy?) => () => run(null, 'save', {}, hooks, policy);
const [store, notify] = [step('store'), step('notify')];

async function firstRunOf(work) {
  const trace = read(await written(work));
  return [trace, trace.roots[0]] as const;
}

test.each<[string, () => unknown]>([
  [
    '`limit` (before hook) failed with `too_high`; `mid` and `after` were skipped because `jumpOnFailure` is off.',
    event({ before: step('limit', Result.fail('too_high')), mid: store, after: notify }),
  ],
  [
    '`limit` (before hook) failed with `too_high`; the run went on because `jumpOnFailure` is on.',
    event({ before: step('limit', Result.fail('too_high')), mid: store }, { jumpOnFailure: true }),
  ],
  [
    '`cache` (before hook) set the done flag; `mid` was skipped because `keepRunningOnDone` is off.',
    event({ before: step('cache', Result.done()), mid: store }),
  ],
  [
    '`wait` (before hook) was incomplete with `pending`; `mid` was skipped because `jumpOnIncomplete` is off; `markIncompleteAsFailed` made that a failure.',
    event({ before: step('wait', Result.incomplete('pending')), mid: store }),
  ],
  [
    '`charge` (mid hook, attempt 2) failed with `busy` and had no retries left (`againLimit` is 1); `after` was skipped because `jumpOnFailure` is off.',
    event({ mid: step('charge', Result.again('busy')), after: notify }),
  ],
  [
    '`charge` (mid hook) threw `RangeError: first line`; `after` was skipped.',
    event({ mid: throwing('charge', new RangeError('first line\nsecond')), after: notify }),
  ],
  [
    '`limit` (mid hook) failed with `too_high`; `save` still ended ok.',
    event({ mid: step('limit', Result.fail('too_high')), failed: step('forgive', Result.ok()) }),
  ],
  [
    '`outer` (mid hook) failed with `locked`, which came from `lock` (mid hook of `open`).',
    event(named('outer', () => run(null, 'open', {}, step('lock', Result.fail('locked'))))),
  ],
  [
    "`parse` (stage of `inner`) threw `'oops'`; `store` was skipped.",
    () =>
      pipe(new Pipeline({ name: 'inner', stages: [throwing('parse', 'oops')] }), store).process(1),
  ],
])('%s', async (sentence, work) => {
  expect(whyStopped(...(await firstRunOf(work))).text).toBe(sentence);
});

test.each<[string, () => unknown]>([
  ['guard', () => new MiddlewarePipeline().pipe(step('guard'), store).process(1)],
  [
    'empty',
    () =>
      new Pipeline({
        stages: [step('empty'), store],
        processor: new InterruptibleProcessor(Boolean),
      }).process(1),
  ],
  [
    'stop',
    () =>
      new Chain()
        .add(named('stop', { execute: (io) => io, breaks: () => true }))
        .add(named('store', { execute: (io) => io }))
        .execute(new IO()),
  ],
])('`%s` ends well, and is still what stopped its chain', async (name, work) => {
  const [trace, root] = await firstRunOf(work);
  const { text, culprit } = whyStopped(trace, root);
  expect(trace.name(culprit)).toBe(name);
  expect(text).toMatch(/; `store` was skipped\.$/);
});

test('a run that went well says so, with its retries', async () => {
  const flaky = (_data, _phase, { attempt }) => attempt > 1 || Result.again();
  expect(whyStopped(...(await firstRunOf(event(flaky)))).text).toMatch(
    /^`save` ran to the end in .*s, after 1 retry\.$/,
  );
});

test('an unfinished run names the step that it is in', () => {
  const trace = read(
    sketch([span('price', 0, undefined, [span('sum', 0, 1), span('tax', 1, undefined)])]),
  );
  expect([whyStopped(trace, 0, true).text, whyStopped(trace, 0).text]).toEqual([
    '`tax` (stage) is running.',
    '`tax` (stage) had not ended when the trace stopped.',
  ]);
});

test('a throw from 50,000 spans down is traced to its source', () => {
  const trace = read(nested(50_000));
  expect(trace.depth(whyStopped(trace, 0).culprit)).toBe(49_999);
});

test('the phase strip tells what ran, stopped, was skipped and is empty', async () => {
  const hooks = {
    before: store,
    mid: step('limit', Result.fail('no')),
    after: notify,
    failed: notify,
  };
  const strip = phaseStrip(...(await firstRunOf(event(hooks))));
  expect(strip.map(({ name, state }) => `${name} ${state}`).join(', ')).toBe(
    'before ran, pre empty, mid stopped, post empty, after skipped, incomplete empty, done empty, ok empty, failed ran, finally empty',
  );
});
