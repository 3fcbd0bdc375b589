import type { Outcome } from './check-files.js';
import { githubLines } from './github.js';
import { prettyLines } from './pretty.js';
import { rowsOf } from './rows.js';
import { sarifLog } from './sarif.js';

/** Each gives the lines to print. `isComplete` is false if part of the check could not be done. */
export const FORMATS = {
  pretty: prettyLines,
  json: (outcome) => [JSON.stringify(rowsOf(outcome), null, 2)],
  github: githubLines,
  sarif: (outcome, isComplete) => [JSON.stringify(sarifLog(outcome, isComplete), null, 2)],
} satisfies Record<string, (outcome: Outcome, isComplete: boolean) => Iterable<string>>;
