import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import {
  ProcessExecution,
  ShellExecution,
  ShellQuoting,
  Task,
  TaskRevealKind,
  TaskScope,
  tasks,
  window,
  workspace,
  type Memento,
  type QuickPickItem,
  type TextDocument,
} from 'vscode';
import type { Preload } from '../debugging/preload.js';
import type { WindowSessions } from '../sessions/window-sessions.js';

const LAST_CHOICE = 'runWithTracing';
/** VS Code puts quotes round a word, and escapes nothing in it. PowerShell also ends at curly ones. */
const BREAKS_QUOTING = /['"%‘’]/;

/** Something to run. Without `words`, the label is a command line that the user typed. */
interface Program extends QuickPickItem {
  words?: string[];
  cwd: string;
}

/** Asks what to run, and runs it as a task with tracing on and no debugger. */
export async function runWithTracing(
  sessions: WindowSessions,
  state: Memento,
  preload: Preload,
): Promise<void> {
  const document = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor?.document.uri.scheme === 'file',
  )?.document;
  const folder =
    (document && workspace.getWorkspaceFolder(document.uri)) ?? workspace.workspaceFolders?.[0];
  const cwd = folder?.uri.fsPath ?? (document && dirname(document.fileName));
  if (!cwd) {
    void window.showInformationMessage('Open a folder or a JavaScript file to run with tracing.');
    return;
  }

  const last = state.get<Program>(LAST_CHOICE);
  const offered = [...runFile(document, cwd), ...runScripts(cwd)];
  const others = offered.filter(({ label }) => label !== last?.label);
  const program = await pick(
    last ? [{ ...last, description: 'last run' }, ...others] : others,
    cwd,
  );
  if (!program) return;
  await state.update(LAST_CHOICE, program);

  const { session, release } = sessions.hold(sessions.newFolder(), program.label);
  const execution = executionOf(program, {
    CHAINSCOPE_TRACE: session.folder,
    CHAINSCOPE_VALUES: '1',
    ...preload.environment(terminalNodeOptions()),
  });
  // The folder makes each run a task of its own, so that two can run at once.
  const definition = { type: 'chainscope', folder: session.folder };
  const task = new Task(
    definition,
    folder ?? TaskScope.Workspace,
    program.label,
    'Chainscope',
    execution,
    [],
  );
  task.presentationOptions = { reveal: TaskRevealKind.Always, clear: true };
  // A service has no end to wait for, and a spinner would redraw the window for as long as it runs.
  task.isBackground = true;

  const ending = tasks.onDidEndTask((ended) => {
    if (ended.execution.task.definition.folder !== session.folder) return;
    ending.dispose();
    release();
    if (session.size === 0) {
      void window.showInformationMessage(
        'The program ended without running a Chainscope chain, or a step of Express, Fastify or Koa.',
      );
    }
  });
  try {
    await tasks.executeTask(task);
  } catch (error) {
    ending.dispose();
    release();
    throw error;
  }
}

/** A shell has the user's own `PATH`, so it is left out only where it cannot be given a word safely. */
function executionOf({ words = [], label, cwd }: Program, env: Record<string, string>) {
  const [command, ...args] = words;
  if (!command) return new ShellExecution(label, { cwd, env });
  return args.some((word) => BREAKS_QUOTING.test(word))
    ? new ProcessExecution(command, args, { cwd, env })
    : new ShellExecution(command, args.map(quotedIfNeeded), { cwd, env });
}

/** What a task would have had, which its own variable replaces. */
function terminalNodeOptions(): string | null | undefined {
  const system = { win32: 'windows', darwin: 'osx' }[process.platform as string] ?? 'linux';
  const added = workspace
    .getConfiguration('terminal.integrated.env')
    .get<Record<string, string | null>>(system);
  return { ...process.env, ...added }.NODE_OPTIONS;
}

function quotedIfNeeded(value: string) {
  return /^[\w./:-]+$/.test(value) ? value : { value, quoting: ShellQuoting.Strong };
}

function runFile(document: TextDocument | undefined, cwd: string): Program[] {
  if (!document || !/\.[cm]?[jt]s$/.test(document.fileName)) return [];
  const needsTsx = document.fileName.endsWith('ts') && existsSync(join(cwd, 'node_modules/tsx'));
  const path = relative(cwd, document.fileName);
  const words = [
    ...(needsTsx ? ['npx', 'tsx'] : ['node']),
    path.startsWith('-') ? `./${path}` : path,
  ];
  return [{ label: words.join(' '), description: 'the open file', words, cwd }];
}

function runScripts(cwd: string): Program[] {
  try {
    const { scripts = {} } = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8').trim()) as {
      scripts?: Record<string, unknown>;
    };
    return Object.entries(scripts).map(([name, script]) => {
      const words = ['npm', 'run', name];
      return { label: words.join(' '), description: String(script), words, cwd };
    });
  } catch {
    return [];
  }
}

function pick(programs: Program[], cwd: string): Promise<Program | undefined> {
  const list = window.createQuickPick<Program>();
  list.title = 'Run with Tracing';
  list.placeholder = 'Choose a program, or type a command';
  list.items = programs;
  list.onDidChangeValue((text) => {
    const label = text.trim();
    const isNew = label !== '' && !programs.some((program) => program.label === label);
    list.items = isNew ? [...programs, { label, description: 'as typed', cwd }] : programs;
  });
  list.show();
  return new Promise<Program | undefined>((resolve) => {
    list.onDidAccept(() => resolve(list.selectedItems[0]));
    list.onDidHide(() => resolve(undefined));
  }).finally(() => list.dispose());
}
