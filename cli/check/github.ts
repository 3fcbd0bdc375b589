import { normalPath } from '../../server/files/paths.js';
import { repositoryOf } from '../../server/files/walk.js';
import { printable } from '../terminal/text.js';
import type { Outcome } from './check-files.js';
import { rowsOf } from './rows.js';

const escaped = (text: string, reserved: RegExp): string =>
  printable(text.replace(reserved, (character) => encodeURIComponent(character)));

/** Workflow commands, which GitHub Actions shows beside the code. */
export function githubLines(outcome: Outcome): string[] {
  // GitHub looks for a file from the top of the repository, wherever the step ran.
  const top = process.env.GITHUB_WORKSPACE ?? repositoryOf(normalPath('.'));
  return rowsOf(outcome, top).map(
    ({ file, line, column, endLine, endColumn, rule, severity, message }) => {
      // GitHub takes columns only within one line.
      const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : '';
      const path = escaped(file, /[%\r\n:,]/g);
      const properties = `file=${path},line=${line},endLine=${endLine}${columns},title=${rule}`;
      // Past the first ten, a finding is only a line in the log, which shows none of the properties.
      const text = `${file}:${line}:${column}: ${message} (${rule})`;
      return `::${severity} ${properties}::${escaped(text, /[%\r\n]/g)}`;
    },
  );
}
