import ts from 'typescript';
import type { Range } from '../model.js';

/** The comments that come just before a node, after the token before it. */
export function commentsBefore(node: ts.Node): Range[] {
  const { text, fileName: file } = node.getSourceFile();
  const onTheLineBefore = node.pos > 0 ? ts.getTrailingCommentRanges(text, node.pos) : undefined;
  return [...(onTheLineBefore ?? []), ...(ts.getLeadingCommentRanges(text, node.pos) ?? [])].map(
    ({ pos: start, end }) => ({ file, start, end }),
  );
}

/** The comments that hold `word`. The same text in a string or in JSX is none. */
export function commentsWith(sourceFile: ts.SourceFile, word: string): Range[] {
  const found: Range[] = [];
  const { text } = sourceFile;
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    const token = ts.getTokenAtPosition(sourceFile, at);
    if (ts.isJsxText(token)) continue;
    const comment = commentsBefore(ts.findAncestor(token, ts.isJSDoc)?.parent ?? token).find(
      ({ start, end }) => start <= at && at < end,
    );
    if (comment) found.push(comment);
    at = comment?.end ?? at;
  }
  return found;
}
