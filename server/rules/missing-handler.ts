import type { MissingHandler, Step } from '../analysis/model.js';
import type { Rule } from './rule.js';
import { likelyMeant } from './spelling.js';
import { allListedSteps } from './steps.js';
import { code, link, listed } from './wording.js';

export const missingHandler: Rule = {
  id: 'missing-handler',
  severity: 'error',
  summary:
    'An object or class without `handle`, without the `via` method, or a link without `execute`.',
  *check(model) {
    for (const step of allListedSteps(model)) {
      const missing = step.missingHandler;
      if (!missing) continue;
      yield {
        at: step.shownAt,
        message: `${code(step.name)} has no ${code(missing.method)} method to call.${hintFor(step, missing)}`,
        related: [link(missing.declaration, 'Its class is declared here.')],
      };
    }
  },
};

function hintFor({ name }: Step, { method, methods, isOn }: MissingHandler): string {
  if (isOn === 'instances') return ` Pass an instance: ${code(`new ${name}()`)}.`;
  if (isOn === 'class') return " It is static, and a class's instances are what is called.";
  const meant = likelyMeant(method, methods);
  if (meant) return ` Is ${code(meant)} meant to be it?`;
  return methods.length > 0 && methods.length < 4
    ? ` It has ${listed(methods.map(code), 'and')}.`
    : '';
}
