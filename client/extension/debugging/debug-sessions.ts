import type { DebugProtocol } from '@vscode/debugprotocol';
import { debug, Disposable, type DebugAdapterTracker, type DebugSession } from 'vscode';
import type { WindowSessions } from '../sessions/window-sessions.js';
import type { Pauses } from './pauses.js';
import { NODE_DEBUG_TYPES, traceFolderOf } from './trace-environment.js';

/** The debugger gives each process a session of its own, named like `main.js [4242]`. */
function pidOf(session: DebugSession | undefined): number | undefined {
  if (!session) return undefined;
  const pid = /\[(\d+)\]$/.exec(session.configuration.name)?.[1];
  return pid ? Number(pid) : pidOf(session.parentSession);
}

/** Follows a trace for as long as its debug session lasts, and tells `pauses` what it does. */
export function followDebugSessions(sessions: WindowSessions, pauses: Pauses): Disposable {
  function followTrace({ parentSession, configuration, name }: DebugSession) {
    if (parentSession) return undefined;
    const folder = traceFolderOf(configuration);
    return folder && sessions.owns(folder)
      ? sessions.hold(folder, name).release
      : sessions.watchInbox();
  }

  function createDebugAdapterTracker(session: DebugSession): DebugAdapterTracker {
    const release = followTrace(session);
    const pid = pidOf(session);
    const see = (message: DebugProtocol.ProtocolMessage) => {
      if (pid !== undefined) pauses.see(session.id, pid, message);
    };
    const end = () => {
      pauses.resume(session.id);
      release?.();
    };
    return {
      onWillReceiveMessage: see,
      onDidSendMessage: see,
      onWillStopSession: end,
      onExit: end,
    };
  }

  return Disposable.from(
    ...NODE_DEBUG_TYPES.map((type) =>
      debug.registerDebugAdapterTrackerFactory(type, { createDebugAdapterTracker }),
    ),
  );
}
