import type { Edit } from '../analysis/model.js';
import type { ConfigProblem } from '../settings/config-problem.js';
import type { Place } from '../files/lines.js';
import type { Finding } from '../rules/rule.js';
import type { SourceView } from '../analysis/source-view.js';

/** A rule's finding, with lines and columns. */
export interface LocatedFinding extends Pick<Finding, 'rule' | 'severity' | 'message'> {
  range: Place['range'];
  /** Other places that take part, such as the step before. */
  related: (Place & { message: string })[];
  /** The edits of a fix that may be applied unasked. */
  safeFix?: readonly Edit[];
}

/** All that came of checking one file. */
export interface Report {
  findings: LocatedFinding[];
  /** What is wrong with the set-up that the file is checked under. */
  problems: ConfigProblem[];
  /** Faults of our own: each a one-line summary above a stack trace. */
  failures: string[];
}

/** A report, with the file and the text that it is about. */
export interface FileReport extends Report {
  file: string;
  /** Empty for a file that cannot reach the library, and so has no findings. */
  text: string;
}

export function locate(finding: Finding, view: SourceView): LocatedFinding {
  const { rule, severity, message, related, fixes } = finding;
  const safeFix = fixes.find(
    ({ safe, edits }) => safe && edits.every((edit) => view.isCode(view.placeOf(edit))),
  );
  return {
    rule,
    severity,
    message,
    range: view.rangeOf(finding),
    related: related.map((other) => ({ ...view.placeOf(other), message: other.message })),
    safeFix: safeFix?.edits.map((edit) => view.withLineEnds(edit)),
  };
}
