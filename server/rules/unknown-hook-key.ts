import { CALLBACK_STAGES, PHASE_SYNONYMS, PHASES } from '../../runtime/events/phases.js';
import type { Rule } from './rule.js';
import { misspelt } from './spelling.js';
import { listed } from './wording.js';

const phases: readonly string[] = PHASES;
const stages: readonly string[] = CALLBACK_STAGES;

export const unknownHookKey: Rule = {
  id: 'unknown-hook-key',
  severity: 'error',
  summary: 'A hook key that is no phase, or a callback stage other than `pre` or `post`.',
  fix: 'Nearest key',
  *check({ hookObjects, callbacks }) {
    for (const { keys } of hookObjects) {
      for (const key of keys.filter(({ text }) => !phases.includes(text))) {
        yield misspelt(key, {
          words: phases,
          synonyms: PHASE_SYNONYMS,
          problem: `'${key.text}' is not a phase`,
          otherwise: `The phases are ${listed(phases, 'and')}.`,
          siblings: keys,
          isFixed: true,
        });
      }
    }
    for (const { stage } of callbacks) {
      if (!stage?.text || stages.includes(stage.text)) continue;
      yield misspelt(stage, {
        words: stages,
        synonyms: { before: 'pre', after: 'post' },
        problem: `'${stage.text}' is not a callback stage`,
        otherwise: "Use 'pre' or 'post'.",
        isFixed: true,
      });
    }
  },
};
