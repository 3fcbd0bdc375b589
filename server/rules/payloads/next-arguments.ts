import { passPayload } from '../../analysis/edits/pipelines.js';
import type { Middleware, MiddlewareList } from '../../analysis/model.js';
import type { Fault } from '../rule.js';
import { clash, code, fix, link } from '../wording.js';

/** The calls of `next` that are given what the rest of the list cannot take. */
export function* wrongArguments(
  step: Middleware,
  list: MiddlewareList,
  following?: Middleware,
): Iterable<Fault> {
  const wanted = step.mustPass ?? following?.takes;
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
