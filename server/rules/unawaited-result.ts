import { awaitAt } from '../analysis/edits/awaiting.js';
import type { Rule } from './rule.js';
import { code, fix, link } from './wording.js';

export const unawaitedResult: Rule = {
  id: 'unawaited-result',
  severity: 'warning',
  summary: 'A run that gives a promise, used as its value where no type shows the promise.',
  fix: 'Add `await`',
  *check({ unawaitedResults }) {
    for (const { node, at, readAt, cause, isMistyped } of unawaitedResults) {
      const since = cause ? `, since ${code(cause.name)} does` : '';
      const lie = isMistyped ? ' Its type does not say so.' : '';
      yield {
        at,
        message: `This returns a promise${since}, but is used as the value.${lie} Await it.`,
        related: [link(readAt, 'It is used here.'), link(cause?.range, 'This returns a promise.')],
        fixes: [fix('Add await', awaitAt(node))],
      };
    }
  },
};
