import { hidesChains, type ConfigProblem } from '../../server/settings/config-problem.js';
import { importsLibrary } from '../../server/files/imports.js';
import { isSourceFile } from '../../server/files/paths.js';
import { applyEdits, safeFixesOf } from '../../server/reporting/safe-fixes.js';
import { loadWorkspace } from '../../server/loading/load-workspace.js';
import type { FileReport } from '../../server/reporting/report.js';
import type { Rule } from '../../server/rules/rule.js';
import type { Workspace } from '../../server/workspace.js';
import { Progress } from './progress.js';
import { saveFixes } from './save-fixes.js';
import { serverFolder } from './server-folder.js';

export interface Outcome {
  /** How many files were checked in full, and how many were passed over. */
  fileCount: number;
  uncheckedCount: number;
  /** The files that have findings, sorted. */
  files: FileReport[];
  fixCount: number;
  problems: ConfigProblem[];
  failures: string[];
  /** Whether the library was found for any file that imports it. */
  foundLibrary: boolean;
  rules: readonly Rule[];
}

/** One fix can uncover another. ESLint stops at the same number. */
const MOST_FIX_PASSES = 10;

const unreadable = (file: string): ConfigProblem => ({
  kind: 'unreadable',
  file,
  message: 'This kind of file cannot be read, so its chains are not checked.',
});

function checkOnce(workspace: Workspace, files: string[]): FileReport[] {
  const progress = new Progress();
  const reports: FileReport[] = [];
  try {
    const showProgress = () => progress.show(reports.length, files.length);
    for (const report of workspace.checkEach(showProgress, files)) reports.push(report);
  } finally {
    progress.clear();
  }
  return reports;
}

/** Fixes in memory until nothing is left to fix, and only then writes. */
function checkAndFix(workspace: Workspace, files: string[]) {
  const changed = new Map<string, { before: string; after: string }>();
  let fixCount = 0;
  let reports = checkOnce(workspace, files);
  for (let pass = 0; pass < MOST_FIX_PASSES; pass++) {
    const countBefore = fixCount;
    for (const { file, text, findings } of reports) {
      const fixes = safeFixesOf(findings);
      if (fixes.length === 0) continue;
      const after = applyEdits(text, fixes.flat());
      changed.set(file, { before: changed.get(file)?.before ?? text, after });
      workspace.setText(file, after);
      fixCount += fixes.length;
    }
    if (fixCount === countBefore) break;
    reports = checkOnce(workspace, files);
  }
  for (const [file, { before, after }] of changed) saveFixes(file, before, after);
  return { reports, fixCount };
}

function analyse(files: string[], fix: boolean) {
  const { workspace, rules, saveCache } = loadWorkspace(serverFolder);
  const result = fix
    ? checkAndFix(workspace, files)
    : { reports: checkOnce(workspace, files), fixCount: 0 };
  saveCache();
  return { ...result, rules };
}

export function checkFiles(files: string[], fix: boolean): Outcome {
  const { reports, fixCount, rules } = analyse(files.filter(isSourceFile), fix);
  const reported = new Set(reports.map(({ file }) => file));
  const problems = [
    ...reports.flatMap((report) => report.problems),
    ...files.filter((file) => !reported.has(file)).map(unreadable),
  ];
  const fileCount = reports.filter((report) => !report.problems.some(hidesChains)).length;
  return {
    fileCount,
    uncheckedCount: files.length - fileCount,
    files: reports
      .filter(({ findings }) => findings.length > 0)
      .sort((a, b) => (a.file < b.file ? -1 : 1)),
    fixCount,
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
    failures: reports.flatMap(({ failures }) => failures),
    foundLibrary: reports.some(
      ({ text, problems }) =>
        importsLibrary(text) && problems.every(({ kind }) => kind !== 'import'),
    ),
    rules,
  };
}
