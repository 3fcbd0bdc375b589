import type { Edit, FileModel } from '../analysis/model.js';
import { RULES } from './index.js';
import type { Fault, Finding, Progress, Severity } from './rule.js';
import { silences, suppressionsIn, type Suppression } from './suppressions.js';

export interface CheckOptions {
  /** By rule id. A rule that is not named keeps its default. */
  readonly severities?: Readonly<Record<string, Severity>>;
  /** Called between pieces of work. What it throws ends the check and reaches the caller. */
  readonly checkpoint?: () => void;
  /** Told of a rule that threw. The others still answer. */
  readonly onRuleError: (rule: string, error: unknown) => void;
}

const ruleIds = RULES.map(({ id }) => id);

/** What the rules find in a file and no comment silences, in source order. */
export function findingsOf(model: FileModel, options: CheckOptions): Finding[] {
  const { severities = {}, checkpoint, onRuleError } = options;
  const suppressions = suppressionsIn(model);
  const used = new Set<Suppression>();
  /** Whether a comment would silence one of these cannot be told. */
  const notRun = new Set<string | undefined>();
  const findings: Finding[] = [];

  for (const rule of RULES) {
    checkpoint?.();
    const severity = severities[rule.id] ?? rule.severity;
    const unused = suppressions.filter((one) => !used.has(one) && !notRun.has(one.rule));
    const soFar: Progress = { ruleIds, suppressions, unused };
    let faults: Fault[] | undefined;
    try {
      if (severity !== 'off') faults = distinctIn(model.file, rule.check(model, soFar));
    } catch (error) {
      onRuleError(rule.id, error);
    }
    if (!faults || severity === 'off') {
      notRun.add(rule.id).add(undefined);
      continue;
    }
    for (const finding of faults.map((fault) => findingFrom(fault, rule.id, severity))) {
      const silencers = suppressions.filter((one) => silences(one, finding));
      if (silencers.length === 0) findings.push(finding);
      for (const silencer of silencers) used.add(silencer);
    }
  }
  return findings.sort((a, b) => a.start - b.start);
}

/** One fault gives one finding, however many chains share the step or the object that has it. */
function distinctIn(file: string, faults: Iterable<Fault | undefined>): Fault[] {
  const distinct = new Map<string, Fault>();
  for (const fault of faults) {
    if (fault?.at.file !== file) continue;
    // What is imported is shown by each name that it goes by, and one name may show several faults.
    const origin = fault.origin ?? fault.at;
    const key = `${origin.file}:${origin.start}`;
    if (!distinct.has(key)) distinct.set(key, fault);
  }
  return [...distinct.values()];
}

function findingFrom(fault: Fault, rule: string, severity: Finding['severity']): Finding {
  const { file, start, end } = fault.at;
  const fixes = (fault.fixes ?? [])
    .filter((fix) => fix !== undefined)
    // A dependency is not the user's to edit.
    .filter(({ edits }) =>
      edits.every((edit) => edit.file === file || !edit.file.includes('/node_modules/')),
    )
    .map((fix) => ({
      ...fix,
      edits: merged(fix.edits),
      safe: fix.safe && fix.edits.every((edit) => edit.file === file),
    }));
  const related = (fault.related ?? []).filter((one) => one !== undefined);
  const { message, event } = fault;
  return { file, start, end, rule, severity, message, event, related, fixes };
}

/** Joins edits that touch, since editors differ in the order they apply those in. */
function merged(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last?.file !== edit.file || last.end !== edit.start) joined.push(edit);
    else joined[joined.length - 1] = { ...last, end: edit.end, text: last.text + edit.text };
  }
  return joined;
}
