import { dirname, join } from 'node:path';
import { commands, Uri, type Diagnostic, type Disposable } from 'vscode';

const SHOW_RULE = '_chainscope.showRule';

/** VS Code would open a link to a file as text, so a rule's link becomes a command. */
export function linkToRenderedPage({ code }: Diagnostic): void {
  if (typeof code !== 'object') return;
  code.target = Uri.from({
    scheme: 'command',
    path: SHOW_RULE,
    query: JSON.stringify([code.value]),
  });
}

/** Shows a rule's page, which ships beside the server's module, next to the code. */
export function registerRulePages(serverModule: string): Disposable {
  return commands.registerCommand(SHOW_RULE, (rule: string) => {
    const page = Uri.file(join(dirname(serverModule), 'rules', `${rule}.md`));
    return commands.executeCommand('markdown.showPreviewToSide', page);
  });
}
