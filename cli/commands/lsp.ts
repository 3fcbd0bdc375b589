import { Option, type Command } from 'commander';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { serverFolder } from '../check/server-folder.js';
import { examples } from '../terminal/help.js';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .summary('start the language server, for any editor')
    .description('Start the language server. An editor runs this, and talks LSP to it.')
    .option('--stdio', 'talk over standard input and output (the default)')
    // Some clients add it. The server reads it from the arguments itself.
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .addHelpText('after', examples('chainscope lsp --stdio'))
    .action(() => {
      createRequire(__filename)(join(serverFolder, 'server.cjs'));
    });
}
