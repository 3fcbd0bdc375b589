import { allowsCommentAt } from '../analysis/cursor/nodes.js';
import type { Edit } from '../analysis/model.js';
import type { Place } from '../files/lines.js';
import { locate, type LocatedFinding } from '../reporting/report.js';
import type { Finding } from '../rules/rule.js';
import type { SourceView } from '../analysis/source-view.js';

export interface QuickFix {
  finding: LocatedFinding;
  title: string;
  preferred: boolean;
  edits: (Place & { text: string })[];
}

const NEXT_LINE = '// chainscope-disable-next-line';

/** Adds the rule to the comment above the finding's line, or writes one there. */
function silence(view: SourceView, { file, start, rule }: Finding): Edit | undefined {
  const lines = view.linesOf(file);
  const { line, character } = lines.positionAt(start);
  const lineStart = start - character;
  if (!allowsCommentAt(view.loaded.sourceFile, lineStart)) return undefined;
  if (
    lines
      .textOf(line - 1)
      ?.trimStart()
      .startsWith(`${NEXT_LINE} `)
  ) {
    const at = view.model.text.lastIndexOf(NEXT_LINE, lineStart - 1) + NEXT_LINE.length;
    return { file, start: at, end: at, text: ` ${rule},` };
  }
  const [indent] = /^[ \t]*/.exec(lines.textOf(line) ?? '') ?? [];
  return { file, start: lineStart, end: lineStart, text: `${indent}${NEXT_LINE} ${rule}\n` };
}

/** What can be done about these findings: each rule's own fixes, then silencing it. */
export function quickFixesOf(view: SourceView, findings: readonly Finding[]): QuickFix[] {
  const offer = (finding: Finding, title: string, edits: readonly Edit[], preferred: boolean) => ({
    finding: locate(finding, view),
    title,
    preferred,
    edits: edits.map((edit) => ({ ...view.placeOf(edit), text: view.withLineEnds(edit).text })),
  });
  const cures = findings.flatMap((finding) =>
    finding.fixes.map(({ title, edits }, rank) => offer(finding, title, edits, rank === 0)),
  );
  const silencers = findings.flatMap((finding) => {
    const edit = finding.rule !== 'unused-suppression' && silence(view, finding);
    return edit ? [offer(finding, `Silence ${finding.rule} on this line`, [edit], false)] : [];
  });
  return [...cures, ...silencers];
}
