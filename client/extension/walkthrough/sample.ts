import {
  commands,
  debug,
  Location,
  Position,
  SourceBreakpoint,
  Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
  type TextDocument,
} from 'vscode';
import { hasLibrary } from '../library-use.js';

/** The line of the sample that only its second attempt reaches. */
const LINE_TO_STOP_ON = 'order.paid = true';

/** Puts the walkthrough's sample in the workspace, unless it is there already, and opens it. */
export async function createSample(extension: Uri): Promise<TextDocument | undefined> {
  const folder = workspace.workspaceFolders?.[0];
  if (!folder) {
    const answer = await window.showInformationMessage(
      'The sample goes in a project that has the library installed.',
      'Open Folder',
    );
    if (answer) await commands.executeCommand('vscode.openFolder');
    return undefined;
  }
  const sample = Uri.joinPath(folder.uri, 'chainscope-sample.mjs');
  const template = Uri.joinPath(extension, 'media/walkthrough/sample.mjs.txt');
  const edit = new WorkspaceEdit();
  edit.createFile(sample, {
    ignoreIfExists: true,
    contents: await workspace.fs.readFile(template),
  });
  await workspace.applyEdit(edit);
  const viewColumn = columnFor(sample);
  const { document } = await window.showTextDocument(sample, { viewColumn, preview: false });
  if (folder.uri.scheme !== 'file' || hasLibrary(folder.uri.fsPath)) return document;

  void window.showWarningMessage(
    'This project does not have the chainscope package yet. Install it, and the sample is checked and runs.',
  );
  return undefined;
}

/** Debugs the sample, with a breakpoint in its retried hook. */
export async function debugSample(extension: Uri): Promise<void> {
  const document = await createSample(extension);
  if (!document) return;
  await document.save();
  const { uri } = document;
  const offset = document.getText().indexOf(LINE_TO_STOP_ON);
  const hasBreakpoint = debug.breakpoints.some(
    (one) => one instanceof SourceBreakpoint && one.location.uri.toString() === uri.toString(),
  );
  if (offset >= 0 && !hasBreakpoint) {
    const start = new Position(document.positionAt(offset).line, 0);
    debug.addBreakpoints([new SourceBreakpoint(new Location(uri, start))]);
  }
  if (window.tabGroups.all.length === 2) {
    // Three columns would be too narrow: the sample goes under the walkthrough, and the timeline beside both.
    const groups = [{ groups: [{}, {}] }, {}];
    await commands.executeCommand('vscode.setEditorLayout', { orientation: 0, groups });
  }
  const configuration = {
    name: 'Sample',
    type: 'node',
    request: 'launch',
    program: uri.fsPath,
    internalConsoleOptions: 'neverOpen',
  };
  await debug.startDebugging(workspace.getWorkspaceFolder(uri), configuration);
}

/** Where the sample is open already, or else beside the walkthrough, which is a tab with no input. */
function columnFor(sample: Uri): ViewColumn {
  const isSample = ({ document }: { document: TextDocument }) =>
    document.uri.toString() === sample.toString();
  const { activeTab } = window.tabGroups.activeTabGroup;
  return (
    window.visibleTextEditors.find(isSample)?.viewColumn ??
    (activeTab && !activeTab.input ? ViewColumn.Beside : ViewColumn.Active)
  );
}
