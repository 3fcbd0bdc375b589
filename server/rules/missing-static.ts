import { makeStatic } from '../analysis/edits/names.js';
import type { Rule } from './rule.js';
import { code, fix } from './wording.js';

export const missingStatic: Rule = {
  id: 'missing-static',
  severity: 'warning',
  summary: "A subclass's `stages` or `processor` that is not `static`.",
  fix: 'Add `static`',
  *check({ instanceDeclarations }) {
    for (const name of instanceDeclarations) {
      yield {
        at: name.range,
        message: `${code(name.text)} is not \`static\`, so the pipeline cannot use it.`,
        fixes: [fix('Make it static', makeStatic(name))],
      };
    }
  },
};
