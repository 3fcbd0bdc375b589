import type { FileModel, Range } from '../analysis/model.js';

const WORD = 'chainscope-disable';

const DIRECTIVE = new RegExp(String.raw`^/[/*][\s*]*${WORD}(-next-line)?(?=\s|\*/|$)`);

/** One rule in a suppression comment, or the whole of a comment that names none. */
export interface Suppression {
  /** Nothing for every rule. */
  readonly rule: string | undefined;
  /** The rule's name in the comment, or else the comment. */
  readonly at: Range;
  readonly comment: Range;
  /** A finding is silenced if it starts in here. */
  readonly scope: Range;
}

export function suppressionsIn(model: FileModel): Suppression[] {
  const { text } = model;
  return model.commentsWith(WORD).flatMap((comment): Suppression[] => {
    const source = text.slice(comment.start, comment.end);
    const directive = DIRECTIVE.exec(source);
    if (!directive) return [];
    const scope = directive[1] ? nextLine(text, comment) : { ...comment, end: text.length };
    const { length } = directive[0];
    // Two hyphens begin the reason.
    const [rules] = source.slice(length).split(/\s--|\*\/|[\r\n]/, 1);
    const named = [...rules.matchAll(/[^\s,]+/g)].map(({ 0: rule, index }) => {
      const start = comment.start + length + index;
      return { rule, at: { ...comment, start, end: start + rule.length }, comment, scope };
    });
    return named.length > 0 ? named : [{ rule: undefined, at: comment, comment, scope }];
  });
}

/** The line after a comment. Other tools' `//` comments may stand in between. */
function nextLine(text: string, comment: Range): Range {
  const lines = /[^\r\n]*(?:\r\n|\r|\n|$)((?:[ \t]*\/\/[^\r\n]*(?:\r\n|\r|\n))*[^\r\n]*)/dy;
  lines.lastIndex = comment.end;
  const [start, end] = lines.exec(text)?.indices?.[1] ?? [0, 0];
  return { ...comment, start, end };
}

export const silences = (
  { rule, scope }: Suppression,
  finding: Range & { rule: string },
): boolean =>
  // A comment that names no rule must not hide that it is itself unused.
  (rule ? rule === finding.rule : finding.rule !== 'unused-suppression') &&
  scope.start <= finding.start &&
  finding.start < scope.end;
