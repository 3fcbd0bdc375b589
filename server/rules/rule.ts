import type { Edit, FileModel, Range } from '../analysis/model.js';
import type { Suppression } from './suppressions.js';

export type Severity = 'error' | 'warning' | 'off';

export interface Fix {
  readonly title: string;
  /** They never overlap, and may lie in another file than the finding. */
  readonly edits: readonly Edit[];
  /** It cannot change what the author meant, so `--fix` may apply it. Such a fix stays in the file. */
  readonly safe: boolean;
}

/** Another place that takes part in a fault, such as the step before. */
export interface Related extends Range {
  readonly message: string;
}

/** What a rule finds. */
export interface Fault {
  /** A fault in another file is dropped, since that file reports it itself. */
  readonly at: Range;
  /** Where it is written, if `at` may be only the name that it is imported by. */
  readonly origin?: Range;
  readonly message: string;
  readonly related?: readonly (Related | undefined)[];
  /** The event, if a file that adds a callback to it or runs it may show that there is no fault. */
  readonly event?: string;
  /** The best first. */
  readonly fixes?: readonly (Fix | undefined)[];
}

/** A fault as it is reported. It is plain data, and always lies in the checked file. */
export interface Finding extends Range {
  readonly rule: string;
  readonly severity: Exclude<Severity, 'off'>;
  readonly message: string;
  readonly event?: string;
  readonly related: readonly Related[];
  readonly fixes: readonly Fix[];
}

/** What has come of the rules that ran before. */
export interface Progress {
  readonly ruleIds: readonly string[];
  readonly suppressions: readonly Suppression[];
  /** Those that silenced nothing, though the rules that they name have run. */
  readonly unused: readonly Suppression[];
}

export interface Rule {
  readonly id: string;
  readonly severity: Exclude<Severity, 'off'>;
  /** What it flags, in one line of Markdown. */
  readonly summary: string;
  /** What its quick fix does, if it has one. */
  readonly fix?: string;
  check(model: FileModel, soFar: Progress): Iterable<Fault | undefined>;
}
