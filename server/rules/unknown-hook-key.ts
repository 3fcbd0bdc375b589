import { CALLBACK_STAGES, PHASE_SYNONYMS, PHASES } from '../../runtime/events/phases.js';
import { POLICY_KEYS } from '../../runtime/events/policy.js';
import type { Rule } from './rule.js';
import { explaining, misspelt } from './spelling.js';
import { listed } from './wording.js';

const phases: readonly string[] = PHASES;
const stages: readonly string[] = CALLBACK_STAGES;

const explained = explaining(
  POLICY_KEYS,
  'It is a policy key, and the policy is the argument after the hooks.',
);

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
          explained,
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
