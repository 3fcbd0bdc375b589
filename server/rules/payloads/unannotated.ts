import { passPayload } from '../../analysis/edits/pipelines.js';
import { addReturn } from '../../analysis/edits/returns.js';
import type {
  Middleware,
  MiddlewareList,
  Pipeline,
  Stage,
  Step,
  ValueType,
} from '../../analysis/model.js';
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

/** What the first step that goes without annotations lacks. The steps after it would only echo that. */
export function firstLack(chain: Pipeline | MiddlewareList): Fault | undefined {
  const steps: readonly Step[] = chain.steps;
  const index = steps.findIndex(lackOf);
  const [step, previous] = [steps[index], steps[index - 1]];
  const lack = index < 0 ? undefined : lackOf(step);
  if (!lack || steps.slice(0, index + 1).some(({ mismatch }) => mismatch)) return undefined;
  const passer = chain.kind === 'middleware' ? chain.steps[index - 1] : undefined;
  if (
    passer &&
    wrongArguments(passer, chain as MiddlewareList, chain.steps[index] as Middleware).next().value
  )
    return undefined;

  const adder = adderAfter(step, chain, lack.path);
  const verb = passer ? 'passes on' : 'returns';
  const giving = previous ? `${code(previous.name)} before it ${verb}` : 'the payload is';
  const fault = faultOfLack(step, lack, giving);
  const payloadAt = chain.run?.payloadAt;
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

  const origin = previous
    ? link(previous.shownAt, `${code(previous.name)} comes before it.`)
    : link(payloadAt, 'The payload is given here.');
  const related = [origin, ...fault.related];
  if (previous?.isFactory && !previous.body?.isInline)
    return { at: previous.shownAt, message: uncalled(previous, 'a stage'), related };
  if (!previous || lack.given !== 'nothing') return { ...fault, related };
  const bare = passer?.next?.calls.find(({ argument }) => !argument);
  const cure = passer
    ? fix('Pass the payload on', bare && passPayload(passer, bare))
    : returning(previous as Stage, undefined);
  return { ...fault, related, fixes: [cure] };
}
