import { wrapInPipe } from '../analysis/edits/pipelines.js';
import type { Middleware } from '../analysis/model.js';
import type { Rule } from './rule.js';
import { nestingLists } from './steps.js';
import { code, fix, link, linkToBody, uncalled } from './wording.js';

export const nextNeverCalled: Rule = {
  id: 'next-never-called',
  severity: 'warning',
  summary: 'A middleware that never uses `next`, though a step or a destination follows.',
  fix: 'Wrap in `pipe()`',
  *check(model) {
    for (const { steps } of nestingLists(model)) {
      for (const [index, step] of steps.entries()) {
        // A spread may be empty.
        const following = steps.slice(index + 1).find(({ name }) => !name.startsWith('...'));
        if (step.next?.isUsed !== false) continue;
        if (step.isFactory && (following || !step.mustPass)) {
          yield {
            at: step.shownAt,
            message: uncalled(step, 'a middleware'),
            related: [linkToBody(step)],
          };
          continue;
        }
        if (!following) continue;
        const skipped = following.isDestination
          ? 'the destination'
          : `${code(following.name)} after it`;
        yield {
          at: step.shownAt,
          message: `${code(step.name)} never calls \`next\`, so ${skipped} never runs.`,
          related: [
            link(following.shownAt, `${code(following.name)} never runs.`),
            linkToBody(step),
          ],
          fixes: [
            fix(
              'Wrap in pipe(), which passes its result on',
              isTransform(step) ? wrapInPipe(step) : undefined,
            ),
          ],
        };
      }
    }
  },
};

function isTransform({ input, output }: Middleware): boolean {
  const result = output?.awaited;
  return !result?.isNothing && !(input && result?.differenceTo(input));
}
