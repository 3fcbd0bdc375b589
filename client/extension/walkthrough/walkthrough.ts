import { commands, Disposable, workspace, type ExtensionContext } from 'vscode';
import { hasLibrary } from '../library-use.js';
import { createSample, debugSample } from './sample.js';

/** The walkthrough's commands, and what tells it to leave out the step that installs the library. */
export function registerWalkthrough({ extension, extensionUri }: ExtensionContext): Disposable {
  const lookForLibrary = () => {
    const folder = workspace.workspaceFolders?.[0]?.uri.fsPath;
    const isThere = folder !== undefined && hasLibrary(folder);
    return commands.executeCommand('setContext', 'chainscope.hasLibrary', isThere);
  };
  const open = async () => {
    await lookForLibrary();
    await commands.executeCommand(
      'workbench.action.openWalkthrough',
      `${extension.id}#gettingStarted`,
    );
  };
  const manifests = workspace.createFileSystemWatcher('**/package.json', false, false, true);
  void lookForLibrary();
  return Disposable.from(
    manifests,
    manifests.onDidCreate(lookForLibrary),
    manifests.onDidChange(lookForLibrary),
    workspace.onDidChangeWorkspaceFolders(lookForLibrary),
    commands.registerCommand('chainscope.getStarted', open),
    commands.registerCommand('chainscope.createSample', async () => {
      await createSample(extensionUri);
    }),
    commands.registerCommand('chainscope.debugSample', () => debugSample(extensionUri)),
  );
}
