import { expect, onTestFinished, test, vi } from 'vitest';
import { RULES } from '../../server/rules/index.js';
import { inProcess } from './in-process.js';
import { BAD_KEY, SMALL_TSCONFIG, workspaceFolder } from './workspace-folder.js';

test('a rule that throws is reported with its stack, and the others still answer', () => {
  const broken = vi.spyOn(
    RULES.find(({ id }) => id === 'stage-type-mismatch'),
    'check',
  );
  onTestFinished(() => broken.mockRestore());
  broken.mockImplementation(() => {
    throw new RangeError('Too deep.');
  });
  const { workspace, open } = inProcess(workspaceFolder(SMALL_TSCONFIG));
  const [goOn, file] = open('a.ts', BAD_KEY);
  expect(workspace.check(goOn, file)).toMatchObject({
    findings: [{ rule: 'unknown-hook-key' }],
    failures: [
      expect.stringMatching(
        /^The rule stage-type-mismatch failed\.\nIn .*a\.ts: RangeError: Too deep\.\n +at /,
      ),
    ],
  });
});
