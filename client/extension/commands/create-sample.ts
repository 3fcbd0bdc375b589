import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { commands, Uri, ViewColumn, window, workspace, WorkspaceEdit } from 'vscode';

/** Puts the walkthrough's sample in the workspace, unless it is there already, and opens it. */
export async function createSample(extension: Uri): Promise<void> {
  const folder = workspace.workspaceFolders?.[0];
  if (!folder) {
    const answer = await window.showInformationMessage(
      'The sample goes in a project that has the library installed.',
      'Open Folder',
    );
    if (answer) await commands.executeCommand('vscode.openFolder');
    return;
  }
  const sample = Uri.joinPath(folder.uri, 'chainscope-sample.mjs');
  const template = Uri.joinPath(extension, 'media/walkthrough/sample.mjs.txt');
  const edit = new WorkspaceEdit();
  edit.createFile(sample, {
    ignoreIfExists: true,
    contents: await workspace.fs.readFile(template),
  });
  await workspace.applyEdit(edit);
  await window.showTextDocument(sample, { viewColumn: ViewColumn.One, preview: false });

  if (folder.uri.scheme === 'file' && !hasLibrary(sample.fsPath)) {
    void window.showWarningMessage(
      'This project does not have the chainscope package yet. Install it, and the sample is checked.',
    );
  }
}

function hasLibrary(importer: string) {
  const folders = createRequire(importer).resolve.paths('chainscope') ?? [];
  return folders.some((folder) => existsSync(join(folder, 'chainscope')));
}
