import { passPayload } from '../../analysis/edits/pipelines.js';
import { addReturn } from '../../analysis/edits/returns.js';
import type { MiddlewareList, Pipeline, Stage, Step, ValueType } from '../../analysis/model.js';
import { faultOfLack, lackOf } from '../lacks.js';
import type { Fault, Fix } from '../rule.js';
import { code, fix, link, uncalled } from '../wording.js';
import { wrongArguments } from './next-arguments.js';
import { adderAfter, inWrongOrder } from './order.js';

/** The fix for a stage that returns nothing. */
export function returning(stage: Stage, wanted: ValueType | undefined): Fix | undefined {
  const added = addReturn(stage, wanted);
  return fix(
    `Return ${added?.what ? `'${added.what}'` : 'the result'} from ${stage.name}`,
    added?.edits,
  );
}

/** Whether types already tell of a fault at or just before a step. */
function isToldByTypes(chain: Pipeline | MiddlewareList, index: number): boolean {
  if (chain.steps.slice(0, index + 1).some(({ mismatch }) => mismatch)) return true;
  if (chain.kind !== 'middleware' || index === 0) return false;
  return [...wrongArguments(chain.steps[index - 1], chain, chain.steps[index])].length > 0;
}

/** The fix for the step at `index`, which gives the one after it nothing. */
function giving(chain: Pipeline | MiddlewareList, index: number): Fix | undefined {
  if (chain.kind !== 'middleware') return returning(chain.steps[index], undefined);
  const step = chain.steps[index];
  const bare = step.next?.calls.find(({ argument }) => !argument);
  return fix('Pass the payload on', bare && passPayload(step, bare));
}

/** What the first step that goes without annotations lacks. The steps after it would only echo that. */
export function firstLack(chain: Pipeline | MiddlewareList): Fault | undefined {
  const steps: readonly Step[] = chain.steps;
  const index = steps.findIndex(lackOf);
  const lack = index < 0 ? undefined : lackOf(steps[index]);
  if (!lack || isToldByTypes(chain, index)) return undefined;

  const [step, previous] = [steps[index], index > 0 ? steps[index - 1] : undefined];
  const verb = chain.kind === 'middleware' ? 'passes on' : 'returns';
  const fault = faultOfLack(
    step,
    lack,
    previous ? `${code(previous.name)} before it ${verb}` : 'the payload is',
  );
  const payloadAt = chain.run?.payloadAt;
  const adder = adderAfter(step, chain, lack.path);
  if (adder) {
    const message = `${code(step.name)} reads ${code(lack.path[0])}, which is not there yet.`;
    const at = fault.at.file === chain.head.file ? fault.at : (payloadAt ?? fault.at);
    return inWrongOrder({ at, message, related: fault.related }, adder);
  }
  if (lack.isOfSample && step.isInherited && payloadAt)
    return {
      at: payloadAt,
      message: fault.message,
      related: [link(lack.range, 'It is read here.')],
    };
  if (!previous)
    return { ...fault, related: [link(payloadAt, 'The payload is given here.'), ...fault.related] };

  const related = [
    link(previous.shownAt, `${code(previous.name)} comes before it.`),
    ...fault.related,
  ];
  if (previous.isFactory)
    return { at: previous.shownAt, message: uncalled(previous, 'a stage'), related };
  return {
    ...fault,
    related,
    fixes: lack.given === 'nothing' ? [giving(chain, index - 1)] : fault.fixes,
  };
}
