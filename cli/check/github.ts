import { relative } from 'node:path';
import { printable } from '../terminal/text.js';
import type { Outcome } from './check-files.js';
import { rowsOf } from './rows.js';

const escaped = (text: string, reserved: RegExp): string =>
  printable(text.replace(reserved, (character) => encodeURIComponent(character)));

/** GitHub looks for a file from the top of the repository, wherever the step ran. */
const fromRepository = (file: string): string =>
  relative(process.env.GITHUB_WORKSPACE ?? '.', file).replaceAll('\\', '/');

/** Workflow commands, which GitHub Actions shows beside the code. */
export function githubLines(outcome: Outcome): string[] {
  return rowsOf(outcome).map(
    ({ file, line, column, endLine, endColumn, rule, severity, message }) => {
      // GitHub takes columns only within one line.
      const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : '';
      const path = escaped(fromRepository(file), /[%\r\n:,]/g);
      const properties = `file=${path},line=${line},endLine=${endLine}${columns},title=${rule}`;
      return `::${severity} ${properties}::${escaped(message, /[%\r\n]/g)}`;
    },
  );
}
