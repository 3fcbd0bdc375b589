import type { Edit } from '../analysis/model.js';

const touch = (one: Edit, other: Edit): boolean => one.start <= other.end && other.start <= one.end;

/** The edits of each finding's safe fix, leaving out a fix that touches an earlier one. */
export function safeFixesOf(
  findings: readonly { safeFix?: readonly Edit[] }[],
): (readonly Edit[])[] {
  const chosen: (readonly Edit[])[] = [];
  const taken: Edit[] = [];
  for (const { safeFix } of findings) {
    if (!safeFix || safeFix.some((edit) => taken.some((other) => touch(edit, other)))) continue;
    chosen.push(safeFix);
    taken.push(...safeFix);
  }
  return chosen;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, copied] = ['', 0];
  for (const edit of edits.toSorted((one, other) => one.start - other.start)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
