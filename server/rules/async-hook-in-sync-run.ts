import { useAsyncPipeline, useRunAsync } from '../analysis/edits/awaiting.js';
import type { EventRun, Hook, MiddlewareList } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { code, eventOf, fix, link, linkToBody } from './wording.js';

export const asyncHookInSyncRun: Rule = {
  id: 'async-hook-in-sync-run',
  severity: 'error',
  summary:
    'A hook that returns a promise in `run`, or a middleware that does in `MiddlewarePipeline`.',
  fix: 'Use the async form',
  *check({ chains, callbacks }) {
    for (const chain of chains) {
      if (chain.isAsync) continue;
      if (chain.kind === 'event') yield* chain.steps.map((hook) => inRun(hook, chain));
      if (chain.kind === 'middleware') yield* inList(chain);
    }
    for (const { hook, runs, source } of callbacks) {
      // Which of two runs a callback meets, one that waits or one that does not, cannot be told.
      const mayMeet = [...runs, ...(source?.runs.filter(({ eventNames }) => !eventNames) ?? [])];
      if (hook && runs.length > 0 && mayMeet.every(({ isAsync }) => !isAsync))
        yield inRun(hook, runs[0]);
    }
  },
};

function inRun(hook: Hook, run: EventRun): Fault | undefined {
  if (!hook.returnsPromise) return undefined;
  return {
    at: hook.shownAt,
    message: `${code(hook.name)} returns a promise, but ${eventOf(run)} is run by \`run\`, which cannot wait for it. Use \`runAsync\`.`,
    related: [link(run.head, 'This run is synchronous.'), linkToBody(hook)],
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
