import type { Place } from '../../server/files/lines.js';
import type { Outcome } from './check-files.js';
import { shownPath } from './targets.js';

/** A place as people count: from 1. The end column is the first one past it. */
export const spotOf = ({ file, range: { start, end } }: Place, folder?: string) => ({
  file: shownPath(file, folder),
  line: start.line + 1,
  column: start.character + 1,
  endLine: end.line + 1,
  endColumn: end.character + 1,
});

/** One flat record for each finding. Its path starts from `folder`, or from the current one. */
export function rowsOf({ files }: Outcome, folder?: string) {
  return files.flatMap(({ file, findings }) =>
    findings.map(({ range, rule, severity, message }) => ({
      ...spotOf({ file, range }, folder),
      rule,
      severity,
      message,
    })),
  );
}
