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
    const awaitingVia = new Set<Step>(
      model.chains.flatMap((chain) =>
        chain.kind === 'middleware' && chain.mayGetVia ? chain.steps : [],
      ),
    );
    for (const step of allListedSteps(model)) {
      const missing = step.missingHandler;
      if (!missing || (awaitingVia.has(step) && mayHaveOtherHandler(missing))) continue;
      yield {
        at: step.shownAt,
        message: `${code(step.name)} has no ${code(missing.method)} method to call.${hintFor(step, missing)}`,
        related: [link(missing.declaration, 'Its class is declared here.')],
      };
    }
  },
};

const mayHaveOtherHandler = ({ method, methods }: MissingHandler): boolean =>
  methods.length > 0 && !likelyMeant(method, methods);

function hintFor({ name }: Step, { method, methods, isOn }: MissingHandler): string {
  if (isOn === 'instances') return ` Pass an instance: ${code(`new ${name}()`)}.`;
  if (isOn === 'built') return ' Pass what its `build()` returns.';
  if (isOn === 'class') return " It is static, and a class's instances are what is called.";
  const meant = likelyMeant(method, methods);
  if (meant) return ` Is ${code(meant)} meant to be it?`;
  return methods.length > 0 && methods.length < 4
    ? ` It has ${listed(methods.map(code), 'and')}.`
    : '';
}
