import { commands, window, type ExtensionContext, type Uri } from 'vscode';
import { Annotations } from './annotations/annotations.js';
import { LatestTrace } from './annotations/latest-trace.js';
import { registerCallbacks } from './callback-command.js';
import { createSample } from './commands/create-sample.js';
import { runWithTracing } from './commands/run-with-tracing.js';
import { chooseSession, exportTrace, saveTrace } from './commands/save-trace.js';
import { followDebugSessions } from './debugging/debug-sessions.js';
import { PauseOnFailure } from './debugging/pause-on-failure.js';
import { PausedPosition } from './debugging/paused-position.js';
import { Pauses } from './debugging/pauses.js';
import { StepBreakpoints } from './debugging/step-breakpoints.js';
import { traceDebuggedPrograms } from './debugging/trace-environment.js';
import { LanguageServer } from './language/language-server.js';
import { openSessions } from './storage.js';
import { LiveTimeline } from './views/live-timeline.js';
import { TraceEditors } from './views/trace-editors.js';

let server: LanguageServer | undefined;

export function activate(context: ExtensionContext): void {
  const { extensionUri: extension, workspaceState } = context;
  const log = window.createOutputChannel('Chainscope', { log: true });
  server = new LanguageServer(context.asAbsolutePath('server/server.cjs'), log);

  const sessions = openSessions(context, log);
  const pauses = new Pauses(sessions);
  const pauseOnFailure = new PauseOnFailure(sessions, workspaceState);
  const breakpoints = new StepBreakpoints();
  const timeline = new LiveTimeline(sessions, pauses, { extension, breakpoints, pauseOnFailure });
  const editors = new TraceEditors({ extension, breakpoints, pauseOnFailure });

  const latest = new LatestTrace();
  sessions.on('arrive', (session) => latest.add(session));
  sessions.on('remove', (session) => latest.remove(session));
  editors.onDidOpen((session) => latest.add(session));
  editors.onDidClose((session) => latest.remove(session));
  const annotations = new Annotations(latest, (session, message) => {
    const page = editors.pageOf(session);
    page?.panel.reveal();
    void (page ?? timeline.show({ focus: true })).tell(session, message);
  });

  const actions = {
    showTimeline: () => void timeline.show({ focus: true }),
    runWithTracing: () => runWithTracing(sessions, workspaceState),
    togglePauseOnFailure: () => pauseOnFailure.toggle(),
    openTrace: () => editors.openFile(),
    openTraceFolder: () => editors.openFolder(),
    openInTimeline: (file?: Uri) => editors.openFile(file),
    saveTrace: () => chooseSession(sessions.all, saveTrace),
    exportTrace: () => chooseSession(sessions.all, (session) => exportTrace(session, extension)),
    clearTraces: () => sessions.clear(),
    getStarted: () =>
      commands.executeCommand(
        'workbench.action.openWalkthrough',
        `${context.extension.id}#gettingStarted`,
      ),
    createSample: () => createSample(extension),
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
    new PausedPosition(pauses, timeline, workspaceState),
    traceDebuggedPrograms(sessions, context.environmentVariableCollection),
    followDebugSessions(sessions, pauses),
    registerCallbacks(),
    ...Object.entries(actions).map(([name, action]) =>
      commands.registerCommand(`chainscope.${name}`, action),
    ),
  );
}

export function deactivate(): Promise<void> | undefined {
  return server?.dispose();
}
