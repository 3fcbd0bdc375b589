import type {
  Link,
  LinkChain,
  LinkDefinition,
  LinkValue,
  LinkValues,
  Range,
} from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { code, counted, link } from './wording.js';

export const linkContractMismatch: Rule = {
  id: 'link-contract-mismatch',
  severity: 'error',
  summary:
    "A link whose inputs do not match the previous link's outputs, or a contract comment that its code contradicts.",
  *check({ chains, links }) {
    for (const definition of links) yield* contradictions(definition);
    for (const chain of chains) {
      if (chain.kind === 'links')
        yield* chain.steps.map((step, index) => unmet(step, chain.steps[index - 1], chain));
    }
  },
};

const typeOf = ({ word }: LinkValue): string => (word ? code(word) : 'a value');

/** A side of a link's contract: by its comment, or else by its code. Nothing if the two disagree. */
function sideOf<Side extends 'inputs' | 'outputs'>(
  definition: LinkDefinition | undefined,
  side: Side,
) {
  if (!definition || (side === 'inputs' ? aboutInputs : aboutOutputs)(definition)) return undefined;
  return definition.comment[side] ?? definition.code[side];
}

/** The first input that `given` does not supply. */
function firstUnmet(inputs: LinkValues, given: LinkValues) {
  const index = inputs.values.findIndex(
    (wanted, at) => given.values.at(at)?.clashesWith(wanted) ?? !wanted.isOptional,
  );
  return index < 0 ? undefined : { index, wanted: inputs.values[index], given };
}

function unmet(step: Link, previous: Link | undefined, chain: LinkChain): Fault | undefined {
  const inputs = sideOf(step.first, 'inputs');
  const outputs = previous ? sideOf(previous.last, 'outputs') : chain.given && [chain.given];
  // Any one way for the link before to end may be the one on which it breaks the chain.
  const problems = (inputs && outputs?.map((given) => firstUnmet(inputs, given))) ?? [];
  const [problem] = problems;
  if (!problem || problems.includes(undefined)) return undefined;

  const { index, wanted, given } = problem;
  const value = given.values.at(index);
  const giving = previous ? `${code(previous.name)} before it outputs` : 'the `IO` holds';
  const gives = value
    ? typeOf(value)
    : `${given.values.length > 0 ? 'only ' : ''}${counted(given.values.length, 'value')}`;
  const givenAt = value?.range ?? given.range;
  return {
    at: previous || !step.isInherited ? step.shownAt : givenAt,
    message: `${code(step.name)} needs ${typeOf(wanted)} as input ${index + 1}, but ${giving} ${gives}.`,
    related: [
      link(givenAt, 'The values come from here.'),
      link(wanted.range, `Input ${index + 1} is asked for here.`),
    ],
  };
}

const contradictions = (definition: LinkDefinition): (Fault | undefined)[] =>
  [aboutInputs, aboutOutputs, aboutBreaking].map((find) => find(definition));

function contradiction(
  { name }: LinkDefinition,
  at: Range,
  says: string,
  inCode: Range,
  does: string,
): Fault {
  return {
    at,
    message: `The contract of ${code(name)} says ${says}, but its code ${does}.`,
    related: [link(inCode, `The code ${does}.`)],
  };
}

function between(
  definition: LinkDefinition,
  noun: 'input' | 'output',
  said: LinkValues,
  done: LinkValues,
) {
  const verb = noun === 'input' ? 'reads' : 'outputs';
  for (const [index, stated] of said.values.entries()) {
    const actual = done.values.at(index);
    const says = `that ${noun} ${index + 1} is`;
    if (actual?.clashesWith(stated) && (noun === 'output' || stated.clashesWith(actual)))
      return contradiction(
        definition,
        stated.range,
        `${says} ${typeOf(stated)}`,
        actual.range,
        `${verb} ${typeOf(actual)}`,
      );
    if (noun === 'input' && actual && actual.isOptional !== stated.isOptional) {
      const [claim, fact] = stated.isOptional
        ? ['optional', 'requires it']
        : ['required', 'reads it as optional'];
      return contradiction(definition, stated.range, `${says} ${claim}`, actual.range, fact);
    }
  }
  const [saidCount, doneCount] = [said.values.length, done.values.length];
  const firstUndone = said.values
    .slice(doneCount)
    .find(({ isOptional }) => noun === 'input' || !isOptional);
  if (!firstUndone && doneCount <= saidCount) return undefined;
  const says = `that it has ${counted(saidCount, noun)}`;
  const inCode = done.values.at(saidCount)?.range ?? done.range;
  return contradiction(
    definition,
    (firstUndone ?? said).range,
    says,
    inCode,
    `${verb} ${doneCount || 'none'}`,
  );
}

function aboutInputs(definition: LinkDefinition): Fault | undefined {
  const { comment, code: actual } = definition;
  return (
    comment.inputs && actual.inputs && between(definition, 'input', comment.inputs, actual.inputs)
  );
}

function aboutOutputs(definition: LinkDefinition): Fault | undefined {
  const { comment, code: actual } = definition;
  const [said] = comment.outputs ?? [];
  const faults =
    (said && actual.outputs?.map((done) => between(definition, 'output', said, done))) ?? [];
  // A link that breaks may output something else when it does.
  return actual.breaks?.may !== false && faults.includes(undefined)
    ? undefined
    : faults.find(Boolean);
}

function aboutBreaking(definition: LinkDefinition): Fault | undefined {
  const [said, done] = [definition.comment.breaks, definition.code.breaks];
  if (!said || !done || said.may === done.may) return undefined;
  return said.may
    ? contradiction(
        definition,
        said.range,
        'that it may end the chain',
        done.range,
        'has no `breaks` that returns `true`',
      )
    : contradiction(
        definition,
        said.range,
        'that it never ends the chain',
        done.range,
        'has a `breaks` that may',
      );
}
