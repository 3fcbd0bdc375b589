import { bind } from '../analysis/edits/names.js';
import type { Rule } from './rule.js';
import { allHooks, allListedSteps } from './steps.js';
import { code, fix, link } from './wording.js';

export const unboundMethod: Rule = {
  id: 'unbound-method',
  severity: 'warning',
  summary: "Another object's method that uses `this`, passed bare.",
  fix: 'Bind it',
  *check(model) {
    for (const { name, phase, unbound } of [...allHooks(model), ...allListedSteps(model)]) {
      if (!unbound) continue;
      const { owner, mayMeanSource } = unbound;
      const instead = phase ? "the event's source" : 'no object';
      yield {
        at: unbound.shownAt,
        message: `${code(name)} uses \`this\`, but it is called on ${instead}, not on ${code(owner)}. Bind it.`,
        related: [link(unbound.firstUse, '`this` is used here.')],
        fixes: [fix(`Bind it to '${owner}'`, bind(unbound), !mayMeanSource)],
      };
    }
    for (const method of model.detachedMethods) {
      const { text, owner, range } = method;
      yield {
        at: range,
        message: `${code(text)} needs its pipeline as \`this\`, but it is passed without ${code(owner)}. Bind it.`,
        fixes: [fix(`Bind it to '${owner}'`, bind(method), true)],
      };
    }
  },
};
