import { returnResult } from '../analysis/edits/returns.js';
import type { LostResult, MiddlewareList } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { nestingLists } from './steps.js';
import { code, fix, link } from './wording.js';

export const missingResult: Rule = {
  id: 'missing-result',
  severity: 'warning',
  summary: 'A result that is read, though a middleware drops it or no step gives one.',
  fix: 'Return it',
  *check({ chains, reruns }) {
    for (const list of nestingLists({ chains: [...chains, ...reruns] })) {
      const { lostResult } = list;
      if (lostResult) yield faultOf(lostResult, list);
    }
  },
};

function faultOf(lost: LostResult, list: MiddlewareList): Fault {
  if (lost.kind === 'unanswered') {
    const { at, payload, result } = lost;
    return {
      at,
      message: `No step answers and there is no destination, so this returns the payload, ${code(payload.text)}, and not ${code(result.text)}. Pass a destination.`,
      related: [link(list.head, `It is declared to return ${code(result.text)}.`)],
    };
  }
  const { step, call, reader, readAt } = lost;
  const isHere = call.range.file === list.head.file;
  const shownAt = step.shownAt.file === list.head.file ? step.shownAt : readAt;
  return {
    at: isHere ? call.range : shownAt,
    message: `${code(step.name)} does not return what \`next\` gives, so ${reader ? `${code(reader.name)} before it` : 'the caller'} gets nothing.`,
    related: [
      link(readAt, 'The result is read here.'),
      isHere ? undefined : link(call.range, '`next` is called here.'),
    ],
    fixes: [fix('Return the result of next', returnResult(call))],
  };
}
