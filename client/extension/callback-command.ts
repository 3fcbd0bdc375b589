import { commands, type Command, type Disposable } from 'vscode';

const ID = '_chainscope.callback';

/** A command for a lens or a tree row. VS Code keeps such arguments in the host, functions too. */
export function callback(title: string, action: () => unknown): Command {
  return { title, command: ID, arguments: [action] };
}

export function registerCallbacks(): Disposable {
  return commands.registerCommand(ID, (action: () => unknown) => action());
}
