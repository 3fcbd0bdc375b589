import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { commands, env, type ExtensionContext, type LogOutputChannel } from 'vscode';
import { causeOf } from './cause.js';
import { reportFailure } from './report.js';
import { pruneUnusedWorkspaces } from './sessions/pruning.js';
import { WindowSessions } from './sessions/window-sessions.js';

/** Opens this window's share of the extension's storage. */
export function openSessions(context: ExtensionContext, log: LogOutputChannel): WindowSessions {
  // VS Code gives each window a `storageUri` of its own, even two on one folder. The traces lie in
  // global storage all the same, where those of a workspace that is never opened again can be pruned.
  const window = context.storageUri?.toString() ?? env.sessionId;
  const traces = join(context.globalStorageUri.fsPath, 'traces');
  const folder = join(traces, createHash('sha256').update(window).digest('hex').slice(0, 16));
  const sessions = new WindowSessions(folder);

  let warned = false;
  sessions.on('trouble', (error) => {
    if (warned) return;
    warned = true;
    log.error(causeOf(error));
    reportFailure(`Traces cannot be kept. ${causeOf(error)}`);
  });
  const publish = () =>
    void commands.executeCommand('setContext', 'chainscope.hasSessions', sessions.all.length > 0);
  sessions.on('arrive', publish).on('remove', publish);

  sessions.restore();
  publish();
  void pruneUnusedWorkspaces(traces);
  return sessions;
}
