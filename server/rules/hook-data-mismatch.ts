import type { Hook, Range } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { clash, code, link, linkToBody } from './wording.js';

export const hookDataMismatch: Rule = {
  id: 'hook-data-mismatch',
  severity: 'error',
  summary: "A hook or callback whose parameter does not accept the event's data.",
  *check({ chains, callbacks }) {
    for (const run of chains) {
      if (run.kind === 'event') yield* run.steps.map((hook) => faultOf(hook, run.name, run.dataAt));
    }
    for (const { hook, event, runs } of callbacks)
      yield hook && faultOf(hook, event?.text, runs.at(0)?.dataAt);
  },
};

function faultOf(
  hook: Hook,
  event: string | undefined,
  dataAt: Range | undefined,
): Fault | undefined {
  const { mismatch } = hook;
  if (!mismatch || !hook.input) return undefined;
  const giving = `the data of ${event ? `'${event}'` : 'the event'} is`;
  return {
    at: hook.shownAt,
    message: clash(`${code(hook.name)} needs`, giving, hook.input, mismatch),
    related: [link(dataAt, 'The data is given here.'), linkToBody(hook)],
  };
}
