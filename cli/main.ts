import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { addCheckCommand } from './commands/check.js';
import { addDiffCommand } from './commands/diff.js';
import { addExportCommand } from './commands/export.js';
import { addLspCommand } from './commands/lsp.js';
import { addShowCommand } from './commands/show.js';
import { addTraceCommand } from './commands/trace.js';
import { colours, hasColours } from './terminal/colours.js';
import { CommandError, ExitCode } from './terminal/exit.js';
import { printError } from './terminal/output.js';

// `print` hears of a failed write by itself. Unheard, a closed pipe would end in a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

const program = new Command('chainscope')
  .description('Check hook chains, pipelines and middleware, and read their traces.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see how it is called.')
  .configureHelp({ styleTitle: colours.bold })
  .configureOutput({ getOutHasColors: () => hasColours(process.stdout) })
  .exitOverride();

addCheckCommand(program);
addTraceCommand(program);
addShowCommand(program);
addDiffCommand(program);
addExportCommand(program);
addLspCommand(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? ExitCode.Fine : ExitCode.WrongCall;
    return;
  }
  if (error instanceof CommandError) printError(error.message);
  else console.error(error);
  process.exitCode = ExitCode.WrongCall;
});
