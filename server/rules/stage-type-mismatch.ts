import type { Middleware, MiddlewareList, Pipeline, Stage, Step } from '../analysis/model.js';
import { wrongArguments } from './payloads/next-arguments.js';
import { adderAfter, inWrongOrder } from './payloads/order.js';
import { firstLack, returning } from './payloads/unannotated.js';
import type { Fault, Rule } from './rule.js';
import { nestingLists } from './steps.js';
import { clash, code, link, linkToBody, uncalled, valueOf } from './wording.js';

export const stageTypeMismatch: Rule = {
  id: 'stage-type-mismatch',
  severity: 'error',
  summary: 'A stage that cannot take the previous output, or a wrong argument to `next`.',
  fix: 'Add the missing `return`',
  *check(model) {
    for (const chain of model.chains) {
      if (chain.kind !== 'pipeline' && chain.kind !== 'builder') continue;
      for (const stage of chain.steps)
        yield (
          asksForNext(stage) ??
          cannotTake(stage, chain, stage.previous) ??
          wrongResult(stage, chain) ??
          wrongTiming(stage, chain)
        );
    }
    for (const list of nestingLists(model)) {
      for (const [index, step] of list.steps.entries()) {
        const fault = cannotTake(step, list) ?? changedPayload(step, list);
        yield* fault ? [fault] : wrongArguments(step, list, list.steps.at(index + 1));
      }
    }
    for (const chain of [...model.chains, ...model.reruns]) {
      if (chain.kind !== 'event' && chain.kind !== 'links') yield firstLack(chain);
    }
  },
};

function asksForNext({ nextCall, name, shownAt }: Stage): Fault | undefined {
  return (
    nextCall && {
      at: shownAt,
      message: `${code(name)} calls its second parameter, but a stage is given only the payload. Put it in a \`MiddlewarePipeline\`.`,
      related: [link(nextCall, 'It is called here.')],
    }
  );
}

const titleOf = ({ kind }: Pipeline | MiddlewareList): string =>
  kind === 'builder' ? 'the builder' : 'the pipeline';

function cannotTake(
  step: Step,
  chain: Pipeline | MiddlewareList,
  previous?: Stage,
): Fault | undefined {
  const { mismatch } = step;
  if (!mismatch) return undefined;
  const { input, takes } = step;
  if (!input || !takes) return undefined;
  const giving = previous
    ? `${code(previous.name)} before it returns`
    : `${titleOf(chain)} gives it`;
  const origin = previous
    ? link(previous.shownAt, `${code(previous.name)} returns ${valueOf(input)}.`)
    : link(chain.head, `The payload here is ${valueOf(input)}.`);
  if (previous?.isFactory) return { at: previous.shownAt, message: uncalled(previous, 'a stage') };
  const fault = {
    at: step.shownAt,
    message: clash(`${code(step.name)} needs`, giving, input, mismatch),
    related: [origin, linkToBody(step)],
    fixes: [previous && input.isNothing ? returning(previous, takes) : undefined],
  };
  return inWrongOrder(fault, adderAfter(step, chain, mismatch.path));
}

/** A stage that does not return what a builder or a type argument says. */
function wrongResult(stage: Stage, chain: Pipeline): Fault | undefined {
  const { mustReturn, name } = stage;
  const [wanted, given] = [mustReturn?.awaited, mustReturn && stage.output?.awaited];
  if (!mustReturn || !wanted || !given || wanted.isNothing) return undefined;
  const related = [
    link(chain.head, `It is declared to return ${code(mustReturn.text)}.`),
    linkToBody(stage),
  ];
  const difference = given.differenceTo(wanted);
  if (!difference || chain.steps.some((one) => one.mayAdd(difference))) return undefined;
  return {
    at: stage.shownAt,
    message: clash(
      `The result of ${titleOf(chain)} needs`,
      `${code(name)} returns`,
      given,
      difference,
    ),
    related,
    fixes: [given.isNothing ? returning(stage, wanted) : undefined],
  };
}

/** A type argument that hides a promise, or claims one that never comes. */
function wrongTiming(stage: Stage, chain: Pipeline): Fault | undefined {
  const { mustReturn } = stage;
  const wanted = mustReturn?.awaited;
  if (!mustReturn || !wanted || wanted.isNothing) return undefined;
  const stages = stage.endsDeclaredList
    ? chain.steps.slice(0, chain.steps.indexOf(stage) + 1)
    : [stage];
  const declared = `is declared to return ${code(mustReturn.text)}`;
  const cure = (type: string): string => `Declare ${code(type)} as its second type argument.`;
  const related = [link(chain.head, `It ${declared}.`)];
  if (!mustReturn.mayBePromise) {
    const waited = stages.find(({ returnsPromise }) => returnsPromise);
    return (
      waited && {
        at: waited.shownAt,
        message: `${code(waited.name)} returns a promise, but ${titleOf(chain)} ${declared}. ${cure(`Promise<${wanted.text}>`)}`,
        related: [...related, linkToBody(waited)],
      }
    );
  }
  const isAlwaysPromised =
    mustReturn.text.startsWith('Promise<') && wanted.differenceTo(mustReturn);
  const isPlain =
    stage.endsDeclaredList && stages.every(({ output }) => output?.mayBePromise === false);
  if (!isPlain || !isAlwaysPromised) return undefined;
  const message = `The pipeline ${declared}, but no stage returns a promise. ${cure(wanted.text)}`;
  return { at: stage.shownAt, message, related };
}

/** A plain pipeline among middleware passes on what it returns. */
function changedPayload(step: Middleware, list: MiddlewareList): Fault | undefined {
  const given = step.form === 'pipeline' && !step.isDestination ? step.output?.awaited : undefined;
  const difference = step.mustPass && given?.differenceTo(step.mustPass);
  if (!given || !difference) return undefined;
  const message = clash(
    'The rest of the list needs',
    `${code(step.name)} returns`,
    given,
    difference,
  );
  return {
    at: step.shownAt,
    message,
    related: [link(list.head, `The payload here is ${code(difference.wanted)}.`)],
  };
}
