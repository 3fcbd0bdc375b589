import { passPayload } from '../analysis/edits/pipelines.js';
import { addReturn } from '../analysis/edits/returns.js';
import type {
  Middleware,
  MiddlewareList,
  Pipeline,
  Stage,
  Step,
  ValueType,
} from '../analysis/model.js';
import type { Fault, Fix, Rule } from './rule.js';
import { nestingLists } from './steps.js';
import { clash, code, fix, link, linkToBody, valueOf } from './wording.js';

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
  },
};

const titleOf = ({ kind }: Pipeline | MiddlewareList): string =>
  kind === 'builder' ? 'the builder' : 'the pipeline';

function cannotTake(
  step: Step,
  chain: Pipeline | MiddlewareList,
  previous?: Stage,
): Fault | undefined {
  const { mismatch, input, takes } = step;
  if (!mismatch || !input || !takes) return undefined;
  const giving = previous
    ? `${code(previous.name)} before it returns`
    : `${titleOf(chain)} gives it`;
  const origin = previous
    ? link(previous.shownAt, `${code(previous.name)} returns ${valueOf(input)}.`)
    : link(chain.head, `The payload here is ${valueOf(input)}.`);
  return {
    at: step.shownAt,
    message: clash(`${code(step.name)} needs`, giving, input, mismatch),
    related: [origin, linkToBody(step)],
    fixes: [previous && input.isNothing ? returning(previous, takes) : undefined],
  };
}

function returning(stage: Stage, wanted: ValueType): Fix | undefined {
  const added = addReturn(stage, wanted);
  return fix(
    `Return ${added?.what ? `'${added.what}'` : 'the result'} from ${stage.name}`,
    added?.edits,
  );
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
  const difference = step.input && given?.differenceTo(step.input);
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

function* wrongArguments(
  step: Middleware,
  list: MiddlewareList,
  following?: Middleware,
): Iterable<Fault> {
  const wanted = step.input ?? following?.takes;
  for (const call of (wanted && step.next?.calls) || []) {
    const { payload } = call;
    const difference = wanted && payload?.differenceTo(wanted);
    if (!payload || !difference || list.steps.some((one) => one.mayAdd(difference))) continue;
    const { range } = call.argument ?? call;
    const isHere = range.file === step.shownAt.file;
    const needing = following ? code(following.name) : 'The rest of the list';
    yield {
      at: isHere ? range : step.shownAt,
      message: clash(
        `${needing} needs`,
        `${code(step.name)} passes`,
        payload,
        difference,
        code('next'),
      ),
      fixes: [fix('Pass the payload on', passPayload(step, call))],
      related: [
        following
          ? link(following.shownAt, `${needing} comes next.`)
          : link(list.head, 'This is the list.'),
        isHere ? undefined : link(range, 'It is passed here.'),
      ],
    };
  }
}
