import { keep } from '../analysis/edits/pipelines.js';
import type { Rule } from './rule.js';
import { code, fix } from './wording.js';

export const discardedPipe: Rule = {
  id: 'discarded-pipe',
  severity: 'warning',
  summary: 'The new pipeline from `pipe`, `through`, `send`, `via` or `with...` is thrown away.',
  fix: 'Assign it',
  *check({ discardedPipelines }) {
    for (const discarded of discardedPipelines) {
      const { method, receiver } = discarded;
      const kept = keep(discarded);
      const outcome = receiver
        ? `${code(receiver)} stays as it was.`
        : 'Nothing runs until `run()` or `thenReturn()` is called.';
      yield {
        at: method.range,
        message: `${code(method.text)} returns a new pipeline, which is thrown away here. ${outcome}`,
        fixes: [fix(`Assign it to '${kept?.name}'`, kept?.edits)],
      };
    }
  },
};
