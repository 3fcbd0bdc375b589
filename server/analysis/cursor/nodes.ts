import ts from 'typescript';

/** The innermost node that holds an offset, not counting its end or the comments before it. */
export function nodeAt(sourceFile: ts.SourceFile, offset: number): ts.Node {
  const holdsOffset = (child: ts.Node) =>
    offset < child.end && child.getStart(sourceFile) <= offset ? child : undefined;
  let node: ts.Node = sourceFile;
  for (let inner; (inner = node.forEachChild(holdsOffset));) node = inner;
  return node;
}

/** Whether a line comment put at an offset would be one, and not text of a template or of JSX. */
export function allowsCommentAt(sourceFile: ts.SourceFile, offset: number): boolean {
  if (offset === 0) return true;
  const node = nodeAt(sourceFile, offset - 1);
  const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
  return !(isText || ts.isJsxText(node) || ts.isJsxElement(node) || ts.isJsxFragment(node));
}
