import { Option, type Command } from 'commander';
import { describeProblem } from '../../server/settings/config-problem.js';
import { checkFiles, type Outcome } from '../check/check-files.js';
import { FORMATS } from '../check/formats.js';
import { findTargets } from '../check/targets.js';
import { ExitCode } from '../terminal/exit.js';
import { printError, printLines, printWarning } from '../terminal/output.js';

const MORE_HELP = `
A folder is searched without node_modules, folders that start with a dot, and what Git ignores.
Set severities under "chainscope": { "rules": { ... } } in the nearest package.json.

Exit code: 0 with no errors, 1 with errors, 2 if the check could not be done in full.

Examples:
  chainscope check
  chainscope check src --fix
  chainscope check --format sarif > chainscope.sarif`;

/** Prints what went wrong around the check, and tells whether the check still counts. */
function explainTrouble({ problems, failures, foundLibrary, fileCount }: Outcome): boolean {
  const imports = problems.filter(({ kind }) => kind === 'import');
  // Where the library is missing, it is missing for hundreds of files.
  const shown = [...problems.filter(({ kind }) => kind !== 'import'), ...imports.slice(0, 1)];
  const more = imports.length > 1 ? ` The same goes for ${imports.length - 1} more.` : '';
  const fatal = {
    tsconfig: false,
    severities: true,
    import: !foundLibrary,
    unreadable: fileCount === 0,
  };
  let counts = failures.length === 0;
  for (const problem of shown) {
    const isFatal = fatal[problem.kind];
    const message = describeProblem(problem, '.') + (problem.kind === 'import' ? more : '');
    (isFatal ? printError : printWarning)(message);
    if (isFatal) counts = false;
  }
  for (const failure of failures) for (const line of failure.split('\n')) printError(line);
  return counts;
}

async function check(paths: string[], options: { fix?: boolean; format: keyof typeof FORMATS }) {
  const outcome = checkFiles(findTargets(paths), options.fix ?? false);
  const counts = explainTrouble(outcome);
  const findings = outcome.files.flatMap((file) => file.findings);
  const hasErrors = findings.some(({ severity }) => severity === 'error');
  process.exitCode = !counts
    ? ExitCode.WrongCall
    : hasErrors
      ? ExitCode.ErrorsFound
      : ExitCode.Fine;
  await printLines(FORMATS[options.format](outcome, counts));
}

export function addCheckCommand(program: Command): void {
  const format = new Option('--format <format>', 'how to print the findings');
  program
    .command('check')
    .summary('find mistakes in hook chains, pipelines and middleware')
    .description('Find mistakes in hook chains, pipelines and middleware, as the editor does.')
    .argument('[paths...]', 'files, folders or glob patterns (default: the current folder)')
    .option('--fix', 'apply the fixes that cannot change what the code means')
    .addOption(format.choices(Object.keys(FORMATS)).default('pretty'))
    .addHelpText('after', MORE_HELP)
    .action(check);
}
