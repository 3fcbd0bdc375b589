import { awaitNext } from '../analysis/edits/awaiting.js';
import type { Rule } from './rule.js';
import { nestingLists } from './steps.js';
import { code, fix, link } from './wording.js';

export const floatingNext: Rule = {
  id: 'floating-next',
  severity: 'warning',
  summary: 'An asynchronous `next()` that is neither awaited nor returned.',
  fix: 'Add `await`',
  *check(model) {
    const listed = nestingLists(model).flatMap(({ isAsync, isPlain, steps }) =>
      isAsync
        ? steps
        : steps.slice(
            0,
            isPlain
              ? Math.max(
                  0,
                  steps.findLastIndex((step) => step.returnsPromise),
                )
              : 0,
          ),
    );
    for (const step of [...listed, ...model.asyncMiddleware]) {
      for (const call of step.next?.calls.filter(({ isFloating }) => isFloating) ?? []) {
        const isHere = call.range.file === model.file;
        if (!isHere && step.isDeclaredAsync) continue;
        yield {
          at: isHere ? call.range : step.shownAt,
          message: `${code(step.name)} neither awaits nor returns \`next()\`, so it ends before the rest of the list does, and their errors go unhandled.`,
          related: [isHere ? undefined : link(call.range, '`next` is called here.')],
          fixes: [fix('Add await', awaitNext(call))],
        };
      }
    }
  },
};
