import type { FileModel } from '../analysis/model.js';
import type { Finding, Severity } from './rule.js';

export interface CheckOptions {
  /** By rule id. A rule that is not named keeps its default. */
  readonly severities?: Readonly<Record<string, Severity>>;
  /** Called between pieces of work. What it throws ends the check and reaches the caller. */
  readonly checkpoint?: () => void;
  /** Told of a rule that threw. The others still answer. */
  readonly onRuleError: (rule: string, error: unknown) => void;
}

/** What the rules find in a file and no comment silences, in source order. */
export function findingsOf(_model: FileModel, _options: CheckOptions): Finding[] {
  return [];
}
