import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CancellationToken, CancellationTokenSource } from 'vscode-languageserver';
import { normalPath } from '../../server/files/paths.js';
import { AnalysisThread } from '../../server/lsp/analysis-thread.js';
import { releaseWhenIdle } from '../../server/lsp/idle-release.js';
import { libFolder } from './in-process.js';
import { BAD_KEY, SMALL_TSCONFIG, workspaceFolder } from './workspace-folder.js';

function threadWithFile() {
  const file = normalPath(`${workspaceFolder(SMALL_TSCONFIG).path}/a.ts`);
  const thread = new AnalysisThread(`${libFolder}/worker.cjs`);
  onTestFinished(() => thread.stopIfIdle());
  thread.setText(file, BAD_KEY);
  return { thread, check: (token = CancellationToken.None) => thread.ask(token, 'check', file) };
}

test('a cancelled question is refused, and the next is answered', async () => {
  const { check } = threadWithFile();
  const source = new CancellationTokenSource();
  const stale = check(source.token);
  source.cancel();
  await expect(stale).rejects.toMatchObject({ code: -32800 });
  expect((await check()).findings).toHaveLength(1);
});

test('the compiler is let go a minute after the last file closes, and comes back on demand', async () => {
  const { thread, check } = threadWithFile();
  const started = once(process, 'worker');
  await check();
  const exited = once((await started)[0], 'exit');
  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const session = { thread, relevantFiles: ['a.ts'], onDidChange() {} };
  releaseWhenIdle(session);

  vi.advanceTimersByTime(60_000);
  await check();
  expect(thread.isRunning).toBe(true);
  session.relevantFiles = [];
  vi.advanceTimersByTime(60_000);
  await exited;
  expect((await check()).findings).toHaveLength(1);
});
