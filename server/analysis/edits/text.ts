import type ts from 'typescript';
import type { Edit } from '../model.js';
import { rangeOf } from '../source/syntax.js';

export const replace = (node: ts.Node, text: string): Edit => ({ ...rangeOf(node), text });

export const insertAt = (near: ts.Node, offset: number, text: string): Edit => ({
  file: near.getSourceFile().fileName,
  start: offset,
  end: offset,
  text,
});

export const insertBefore = (node: ts.Node, text: string): Edit =>
  insertAt(node, node.getStart(), text);

export const insertAfter = (node: ts.Node, text: string): Edit => insertAt(node, node.end, text);

export const surround = (node: ts.Node, before: string, after: string): Edit[] => [
  insertBefore(node, before),
  ...(after ? [insertAfter(node, after)] : []),
];

export const lineEndOf = (near: ts.Node): string =>
  near.getSourceFile().text.includes('\r\n') ? '\r\n' : '\n';

/** What comes before a node on its line. */
export function lineBefore(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return text.slice(text.lastIndexOf('\n', start) + 1, start);
}

/** A string literal, in the quotes that the file's imports use. */
export function quoted(near: ts.Node, text: string): string {
  const written = near.getSourceFile().imports.find(({ pos }) => pos >= 0);
  const quote = written?.getText().startsWith('"') ? '"' : "'";
  return quote + text + quote;
}
