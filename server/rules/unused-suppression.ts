import type { Edit, Range } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { likelyMeant } from './spelling.js';
import type { Suppression } from './suppressions.js';
import { fix } from './wording.js';

export const unusedSuppression: Rule = {
  id: 'unused-suppression',
  severity: 'warning',
  summary: 'A suppression comment that silences nothing.',
  fix: 'Remove it',
  *check(model, { suppressions, unused, ruleIds }) {
    if (unused.length === 0 || model.isIncomplete) return;
    const { text } = model;
    for (const suppression of unused) {
      if (suppression.rule === this.id) continue;
      const inComment = suppressions.filter(({ comment }) => comment === suppression.comment);
      const isAllUnused = inComment.every((one) => unused.includes(one));
      const removal = isAllUnused
        ? withoutComment(text, suppression.comment)
        : withoutName(suppression, inComment);
      yield faultOf(suppression, ruleIds, removal);
    }
  },
};

function faultOf({ rule, at }: Suppression, ruleIds: readonly string[], removal: Edit): Fault {
  // Never safe: where a type cannot be found, a comment that is needed silences nothing.
  const removing = fix('Remove the suppression', [removal]);
  if (!rule || ruleIds.includes(rule)) {
    const message = `This silences nothing: there is no ${rule ? `'${rule}' ` : ''}finding here.`;
    return { at, message, fixes: [removing] };
  }
  const meant = likelyMeant(rule, ruleIds);
  return {
    at,
    message: `This silences nothing: there is no rule '${rule}'.${meant ? ` Did you mean '${meant}'?` : ''}`,
    fixes: [fix(`Change to '${meant}'`, meant ? [{ ...at, text: meant }] : undefined), removing],
  };
}

/** Removes a name with the separator on one side of it. */
function withoutName(suppression: Suppression, inComment: readonly Suppression[]): Edit {
  const { at } = suppression;
  const index = inComment.indexOf(suppression);
  const next = inComment.at(index + 1);
  return next
    ? { ...at, end: next.at.start, text: '' }
    : { ...at, start: inComment[index - 1].at.end, text: '' };
}

/** Removes a comment, and its line if nothing else is on it. */
function withoutComment(text: string, comment: Range): Edit {
  const before = text.slice(text.lastIndexOf('\n', comment.start) + 1, comment.start);
  const [after] = /^[ \t]*(\r\n|\n|$)/.exec(text.slice(comment.end)) ?? [];
  const isAlone = before.trim() === '' && after !== undefined;
  const blank = before.length - before.trimEnd().length;
  const start = comment.start - (after === undefined ? 0 : blank);
  return { ...comment, start, end: comment.end + (isAlone ? after.length : 0), text: '' };
}
