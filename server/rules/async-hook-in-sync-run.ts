import { useAsyncPipeline, useRunAsync } from '../analysis/edits/awaiting.js';
import type { EventRun, Hook, Key, MiddlewareList } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { code, eventOf, fix, link, linkToBody } from './wording.js';

export const asyncHookInSyncRun: Rule = {
  id: 'async-hook-in-sync-run',
  severity: 'error',
  summary:
    'A promise or a wait in `run`, or a middleware that returns a promise in `MiddlewarePipeline`.',
  fix: 'Use the async form',
  *check({ chains, callbacks, configuredForRuns }) {
    for (const chain of chains) {
      if (chain.kind === 'middleware' && chain.isAsync) yield* syncListsIn(chain);
      if (chain.isAsync) continue;
      if (chain.kind === 'middleware' && !chain.isPlain) yield* inList(chain);
      if (chain.kind !== 'event') continue;
      yield* chain.steps.map((hook) =>
        hook.returnsPromise && hook.isRuledOutOf(chain) ? undefined : inRun(hook, chain),
      );
      yield* chain.waits.map((key) => waitIn(key, chain));
    }
    for (const { hook, run } of configuredForRuns) yield inRun(hook, run);
    for (const { hook, runs, source } of callbacks) {
      if (!hook?.returnsPromise) continue;
      // A wrapper's own run stands for its callers, unless those are in sight.
      const all = source?.runs ?? [];
      const isCalled = ({ head }: EventRun) =>
        all.some(({ wrapper }) => wrapper?.runAt.start === head.start);
      const open = all.filter(
        (run) => !run.eventNames && !(run.isRelay && runs.length > 0 && isCalled(run)),
      );
      // Which of two runs a callback meets, one that waits or one that does not, cannot be told.
      const mayMeet = [...runs, ...open];
      const run = runs.at(0) ?? open.find(({ isRelay }) => isRelay);
      if (run && mayMeet.every(({ isAsync }) => !isAsync)) yield inRun(hook, run);
    }
  },
};

const runnerOf = ({ wrapper }: EventRun): string =>
  wrapper ? `\`run\` through ${code(wrapper.name)}` : '`run`';

const linkToRun = ({ wrapper, head }: EventRun) =>
  link(wrapper?.runAt ?? head, 'This run is synchronous.');

const waitIn = (key: Key, run: EventRun): Fault => ({
  at: key.shownAt,
  origin: key.range,
  message: `${code(key.text)} needs a run that can wait, but ${eventOf(run)} is run by ${runnerOf(run)}. Use \`runAsync\`.`,
  related: [linkToRun(run)],
  fixes: [fix('Use runAsync', useRunAsync(run))],
});

function inRun(hook: Hook, run: EventRun): Fault | undefined {
  if (!hook.returnsPromise) return undefined;
  return {
    at: hook.shownAt,
    message: `${code(hook.name)} returns a promise, but ${eventOf(run)} is run by ${runnerOf(run)}, which cannot wait for it. Use \`runAsync\`.`,
    related: [linkToRun(run), linkToBody(hook)],
    fixes: [fix('Use runAsync', useRunAsync(run))],
  };
}

const inList = (list: MiddlewareList): Fault[] =>
  list.steps
    .filter((step) => step.returnsPromise)
    .map((step) => ({
      at: step.shownAt,
      message: `${code(step.name)} returns a promise, which \`MiddlewarePipeline\` cannot wait for. Use \`AsyncMiddlewarePipeline\`.`,
      related: [link(list.head, 'This pipeline is synchronous.'), linkToBody(step)],
      fixes: [fix('Use AsyncMiddlewarePipeline', useAsyncPipeline(list))],
    }));

const syncListsIn = (list: MiddlewareList): Fault[] =>
  list.steps
    .filter(({ isSyncList, isDestination }) => isSyncList && !isDestination)
    .map(({ name, shownAt }) => ({
      at: shownAt,
      message: `${code(name)} is a \`MiddlewarePipeline\`, whose middleware cannot wait for the rest of this list. Make it an \`AsyncMiddlewarePipeline\`.`,
      related: [link(list.head, 'This pipeline is asynchronous.')],
    }));
