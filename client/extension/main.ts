import { commands, window, type ExtensionContext, type Uri } from 'vscode';
import { Annotations } from './annotations/annotations.js';
import { LatestTrace } from './annotations/latest-trace.js';
import { registerCallbacks } from './callback-command.js';
import { exportTrace } from './commands/export-trace.js';
import { runWithTracing } from './commands/run-with-tracing.js';
import { chooseSession, saveTrace } from './commands/save-trace.js';
import { DebugSessions } from './debugging/debug-sessions.js';
import { PauseOnFailure } from './debugging/pause-on-failure.js';
import { PausedPosition } from './debugging/paused-position.js';
import { Pauses } from './debugging/pauses.js';
import { Preload } from './debugging/preload.js';
import { StepBreakpoints } from './debugging/step-breakpoints.js';
import { traceDebuggedPrograms } from './debugging/trace-environment.js';
import { LanguageServer } from './language/language-server.js';
import type { Session } from './sessions/session.js';
import { openSessions } from './storage.js';
import { LiveTimeline } from './views/live-timeline.js';
import { showRunStatus } from './views/run-status.js';
import { TraceEditors } from './views/trace-editors.js';
import { registerWalkthrough } from './walkthrough/walkthrough.js';

let server: LanguageServer | undefined;

export function activate(context: ExtensionContext): void {
  const { extensionUri: extension, workspaceState } = context;
  const log = window.createOutputChannel('Chainscope', { log: true });
  server = new LanguageServer(context.asAbsolutePath('server/server.cjs'), log);

  const sessions = openSessions(context, log);
  const preload = new Preload(context);
  const pauses = new Pauses().on('trouble', (error) => sessions.emit('trouble', error));
  const pauseOnFailure = new PauseOnFailure(sessions, workspaceState);
  const breakpoints = new StepBreakpoints();
  const latest = new LatestTrace();
  const timeline = new LiveTimeline(sessions, pauses, {
    extension,
    breakpoints,
    pauseOnFailure,
    latest,
  });
  const debugSessions = new DebugSessions(pauses, {
    sessions,
    pauseOnFailure,
    pageAgent: context.asAbsolutePath('page-agent.js'),
    explain: (program, reason) => timeline.explain(program, reason),
  });
  const editors = new TraceEditors({ extension, breakpoints, pauseOnFailure, latest });

  sessions.on('arrive', (session) => latest.add(session));
  sessions.on('remove', (session) => latest.remove(session));
  editors.onDidOpen((session) => latest.add(session));
  editors.onDidClose((session) => latest.remove(session));
  const reveal = (session: Session) => {
    const page = editors.pageOf(session);
    page?.panel.reveal();
    return page ?? timeline.show({ focus: true });
  };
  const annotations = new Annotations(
    latest,
    (session, message) => void reveal(session).tell(session, message),
  );

  const actions = {
    showTimeline: () => void timeline.show({ focus: true }),
    runWithTracing: () => runWithTracing(sessions, workspaceState, preload),
    togglePauseOnFailure: () => pauseOnFailure.toggle(),
    stepToNextStep: () => debugSessions.stepToNextStep(),
    openTrace: () => editors.openFile(),
    openTraceFolder: () => editors.openFolder(),
    openInTimeline: (file?: Uri) => editors.openFile(file),
    saveTrace: () => chooseSession(sessions.all, saveTrace),
    exportTrace: () => chooseSession(sessions.all, (session) => exportTrace(session, extension)),
    clearTraces: () => sessions.clear(),
    restartServer: () => server?.restart(),
    showLog: () => log.show(),
  };

  context.subscriptions.push(
    sessions,
    pauseOnFailure,
    breakpoints,
    timeline,
    editors,
    latest,
    annotations,
    showRunStatus(latest, reveal),
    registerWalkthrough(context),
    new PausedPosition(pauses, timeline, workspaceState),
    traceDebuggedPrograms(sessions, context.environmentVariableCollection, preload),
    debugSessions,
    registerCallbacks(),
    ...Object.entries(actions).map(([name, action]) =>
      commands.registerCommand(`chainscope.${name}`, action),
    ),
  );
}

export function deactivate(): Promise<void> | undefined {
  return server?.dispose();
}
