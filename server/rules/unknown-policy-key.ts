import { POLICY_KEYS } from '../../runtime/events/policy.js';
import type { Rule } from './rule.js';
import { misspelt } from './spelling.js';
import { listed } from './wording.js';

const policyKeys: readonly string[] = POLICY_KEYS;

/** What retry libraries call the same things. */
const SYNONYMS = {
  retries: 'againLimit',
  retryLimit: 'againLimit',
  retryDelay: 'againDelay',
  continueOnFailure: 'jumpOnFailure',
  continueOnError: 'jumpOnFailure',
};

export const unknownPolicyKey: Rule = {
  id: 'unknown-policy-key',
  severity: 'error',
  summary: 'A policy key that does not exist, such as `again_limit`.',
  fix: 'Nearest key',
  *check({ policyObjects }) {
    for (const { keys } of policyObjects) {
      for (const key of keys.filter(({ text }) => !policyKeys.includes(text))) {
        yield misspelt(key, {
          words: policyKeys,
          synonyms: SYNONYMS,
          problem: `'${key.text}' is not a policy key`,
          otherwise: `The keys are ${listed(policyKeys, 'and')}.`,
          siblings: keys,
          isFixed: true,
        });
      }
    }
  },
};
