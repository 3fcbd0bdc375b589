import { Lines } from '../../server/files/lines.js';
import type { FileReport, LocatedFinding } from '../../server/reporting/report.js';
import { colours } from '../terminal/colours.js';
import { printable } from '../terminal/text.js';
import type { Outcome } from './check-files.js';
import { codeFrame } from './code-frame.js';
import { spotOf } from './rows.js';
import { shownPath } from './targets.js';

const PAINT = { error: colours.red, warning: colours.yellow };

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

function* fileLines({ file, text, findings }: FileReport): Generator<string> {
  const lines = new Lines(text);
  yield colours.underline(printable(shownPath(file)));
  for (const { range, severity, message, rule, related } of findings) {
    const { line, column } = spotOf({ file, range });
    const position = colours.dim(`${line}:${column}`);
    yield `  ${position}  ${PAINT[severity](severity)}  ${printable(message)}  ${colours.dim(rule)}`;
    for (const each of codeFrame(lines, range, PAINT[severity])) yield `    ${each}`;
    for (const other of related) {
      const spot = spotOf(other);
      const place = colours.cyan(`${printable(spot.file)}:${spot.line}:${spot.column}`);
      yield `    ${place}  ${printable(other.message)}`;
    }
    yield '';
  }
}

function* summaryLines(findings: LocatedFinding[]): Generator<string> {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const parts = `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`;
  const paint = PAINT[errors > 0 ? 'error' : 'warning'];
  yield colours.bold(paint(`✖ ${counted(findings.length, 'problem')} (${parts})`));
  const fixable = findings.filter(({ safeFix }) => safeFix).length;
  if (fixable > 0) yield `  ${fixable} can be fixed with --fix.`;
}

/** For people: the findings by file, each above its code. */
export function* prettyLines(outcome: Outcome, isComplete: boolean): Generator<string> {
  const { files, fileCount, uncheckedCount, fixCount } = outcome;
  for (const file of files) yield* fileLines(file);
  if (fixCount > 0) yield colours.green(`✔ Fixed ${counted(fixCount, 'problem')}.`);
  if (files.length > 0) yield* summaryLines(files.flatMap(({ findings }) => findings));
  else if (isComplete) yield colours.green(`✔ No problems in ${counted(fileCount, 'file')}.`);
  if (uncheckedCount > 0 && (isComplete || files.length > 0)) {
    yield colours.yellow(`⚠ ${counted(uncheckedCount, 'file')} could not be checked.`);
  }
}
