import { PHASES } from '../../runtime/events/phases.js';
import { POLICY_KEYS } from '../../runtime/events/policy.js';
import type { Rule } from './rule.js';
import { explaining, misspelt } from './spelling.js';
import { code, listed } from './wording.js';

const policyKeys: readonly string[] = POLICY_KEYS;

/** What retry libraries call the same things. */
const SYNONYMS = {
  retries: 'againLimit',
  retryLimit: 'againLimit',
  retryDelay: 'againDelay',
  retryOnError: 'againOnThrow',
  retryOnThrow: 'againOnThrow',
  retryIf: 'againOnThrow',
  continueOnFailure: 'jumpOnFailure',
  continueOnError: 'jumpOnFailure',
};

const allKeys = `The keys are ${listed(policyKeys, 'and')}.`;

const explained = {
  timeout: `Use 'stepTimeout' for each attempt, or 'signal' for the whole run. ${allKeys}`,
  ...explaining(PHASES, 'It is a phase, and the hooks are the argument before the policy.'),
  ...explaining(
    ['stopOnFailure', 'breakOnFailure'],
    "A failure stops the run, unless 'jumpOnFailure' is set.",
  ),
};

export const unknownPolicyKey: Rule = {
  id: 'unknown-policy-key',
  severity: 'error',
  summary:
    'A policy key that does not exist, such as `again_limit`, or a value that its key does not take.',
  fix: 'Nearest key',
  *check({ policyObjects, refusedPolicyValues }) {
    for (const { key, given, wanted, shownAt, range } of refusedPolicyValues)
      yield { at: shownAt, origin: range, message: `${code(key)} is ${given}. Give ${wanted}.` };
    for (const { keys } of policyObjects) {
      for (const key of keys.filter(({ text }) => !policyKeys.includes(text))) {
        yield misspelt(key, {
          words: policyKeys,
          synonyms: SYNONYMS,
          problem: `'${key.text}' is not a policy key`,
          otherwise: allKeys,
          explained,
          siblings: keys,
          isFixed: true,
        });
      }
    }
  },
};
