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
      const { method, receiver, isSent } = discarded;
      const kept = keep(discarded);
      const outcome =
        isSent && !receiver
          ? 'Nothing runs until `run()` or `thenReturn()` is called.'
          : `${receiver ? code(receiver) : 'The one that it is called on'} stays as it was.`;
      yield {
        at: method.range,
        message: `${code(method.text)} returns a new pipeline, which is thrown away here. ${outcome}`,
        fixes: [fix(`Assign it to '${kept?.name}'`, kept?.edits)],
      };
    }
  },
};
