import { expect, test } from 'vitest';
import { POLICY_KEYS } from '../../../runtime/events/policy.js';
import { runAsync } from '../../../runtime/index.js';
import { wantedFor } from '../../../server/analysis/events/policy-values.js';

const SAMPLES = [-1, 0, 0.5, 3, '', '3', true, false, null, () => 1, [], new AbortController()];

test.each(POLICY_KEYS)('the rule refuses for %s just what a run does', async (key) => {
  const isRefused = (value) =>
    runAsync(null, 'save', 1, {}, { [key]: value }).then(
      () => false,
      ({ code }) => code === 'invalid-policy',
    );
  expect(SAMPLES.map((value) => wantedFor(key, value) !== false)).toEqual(
    await Promise.all(SAMPLES.map(isRefused)),
  );
});
