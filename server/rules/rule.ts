import type { Edit, FileModel, Range } from '../analysis/model.js';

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
  /** Nothing if the fault belongs to another file, which reports it itself. */
  readonly at: Range | undefined;
  readonly message: string;
  readonly related?: readonly (Related | undefined)[];
  /** The best first. */
  readonly fixes?: readonly (Fix | undefined)[];
}

/** A fault as it is reported. It is plain data, and always lies in the checked file. */
export interface Finding extends Range {
  readonly rule: string;
  readonly severity: Exclude<Severity, 'off'>;
  readonly message: string;
  readonly related: readonly Related[];
  readonly fixes: readonly Fix[];
}

export interface Rule {
  readonly id: string;
  readonly severity: Exclude<Severity, 'off'>;
  /** What it flags, in one line of Markdown. */
  readonly summary: string;
  /** What its quick fix does, if it has one. */
  readonly fix?: string;
  check(model: FileModel): Iterable<Fault>;
}
