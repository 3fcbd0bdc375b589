import type { EventRun, Hook, Range } from '../analysis/model.js';
import { faultOfLack, lackOf } from './lacks.js';
import type { Fault, Rule } from './rule.js';
import { clash, code, isWithin, link, linkToBody } from './wording.js';

export const hookDataMismatch: Rule = {
  id: 'hook-data-mismatch',
  severity: 'error',
  summary:
    "A hook or callback that cannot take the event's data, or data that is not as its `Callbacks` declares.",
  fix: 'Nearest member',
  *check({ chains, reruns, callbacks }) {
    const runs = [...chains, ...reruns].filter((chain) => chain.kind === 'event');
    // A wrapper's own fault is told in the wrapper, so a caller's come only from the data that it passes.
    for (const run of runs) {
      yield undeclared(run);
      for (const hook of run.steps) {
        const fault = hook.isInherited ? inWrapper(hook, run) : faultOf(hook, run.name, run.dataAt);
        const mayFollowPlugIns = fault && run.takesCallbacks && hook.phase !== 'before';
        yield mayFollowPlugIns ? { ...fault, event: run.name } : fault;
      }
    }
    for (const { hook, event, runs: ofEvent } of callbacks) {
      const fault = hook && faultOf(hook, event?.text, ofEvent.at(0)?.dataAt);
      yield fault && { ...fault, event: event?.text };
    }
  },
};

const givingOf = (event: string | undefined): string =>
  `the data of ${event ? `'${event}'` : 'the event'} is`;

function faultOf(
  hook: Hook,
  event: string | undefined,
  dataAt: Range | undefined,
): Fault | undefined {
  const { mismatch } = hook;
  const given = link(dataAt, 'The data is given here.');
  if (mismatch && hook.input) {
    return {
      at: hook.shownAt,
      message: clash(`${code(hook.name)} needs`, givingOf(event), hook.input, mismatch),
      related: [given, linkToBody(hook)],
    };
  }
  const lack = lackOf(hook);
  const fault = lack && faultOfLack(hook, lack, givingOf(event));
  return fault && { ...fault, related: [given, ...fault.related] };
}

function inWrapper(hook: Hook, { name, dataAt, range }: EventRun): Fault | undefined {
  if (!isWithin(dataAt, range)) return undefined;
  const fault = faultOf(hook, name, undefined);
  return fault
    ? {
        at: dataAt,
        message: fault.message,
        related: [link(fault.at, `${code(hook.name)} is run here.`)],
      }
    : undefined;
}

function undeclared(run: EventRun): Fault | undefined {
  const { undeclaredData } = run;
  if (!undeclaredData) return undefined;
  const { name = '', data, dataAt, source } = run;
  if (!data || !dataAt) return undefined;
  return {
    at: dataAt,
    message: clash(`The callbacks of '${name}' need`, 'the data is', data, undeclaredData),
    related: [link(source?.declaredEvents?.rangeOf(name), `'${name}' is declared here.`)],
  };
}
