import { isMain } from '../../runtime/events/phases.js';
import {
  braceBody,
  dropGuardValue,
  failInstead,
  onlyChanges,
  succeedWith,
} from '../analysis/edits/verdicts.js';
import type { Hook, StrayReturn } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { allHooks } from './steps.js';
import { code, fix, link, uncalled } from './wording.js';

export const invalidHookReturn: Rule = {
  id: 'invalid-hook-return',
  severity: 'error',
  summary: 'A hook that returns `false`, or another stray value, outside the closing phases.',
  fix: "`Result.fail(...)`, or braces round an arrow's body",
  *check(model) {
    for (const hook of allHooks(model)) {
      if (!isMain(hook.phase) && hook.phase !== 'again') continue;
      const strays = hook.strayReturns;
      // A function of its own may rightly return these elsewhere, so the fault is in listing it here.
      const isInPlace = hook.body?.isInline && hook.range.file === hook.shownAt.file;
      if (isInPlace) yield* strays.map((stray) => ({ ...faultOf(hook, [stray]), at: stray.range }));
      else if (strays.length > 0) {
        const related = strays.map(({ range }) => link(hook.body && range, 'It is returned here.'));
        yield { ...faultOf(hook, strays), related };
      }
    }
  },
};

function faultOf(hook: Hook, strays: readonly StrayReturn[]): Fault {
  const [stray] = strays;
  const { body } = hook;
  const problem = {
    false:
      'returns `false`, which is an error in a hook. Return `Result.fail(status)` to stop the run.',
    boolean:
      'may return `false`, which is an error in a hook. Return `Result.fail(status)` to stop the run.',
    value: `returns ${code(stray.type.text)}, which is an error in a hook. Return nothing to go on, or \`Result.ok(data)\` to change the data.`,
  }[stray.kind];
  if (hook.isFactory) return { at: hook.shownAt, message: uncalled(hook, 'a hook') };
  // An assignment of a condition may be meant as the verdict too.
  const isSlip =
    body !== undefined && body.isInline && onlyChanges(body) && stray.kind !== 'boolean';
  const fixes = [
    fix('Return Result.fail(...) to stop the run', isSlip ? undefined : failInstead(hook, strays)),
    fix('Return Result.ok(...) to change the data', succeedWith(hook, strays)),
    fix('Return nothing when the condition is false', dropGuardValue(stray)),
    fix('Add braces, so that it returns nothing', body && braceBody(body, stray), isSlip),
  ];
  return { at: hook.shownAt, message: `${code(hook.name)} ${problem}`, fixes };
}
