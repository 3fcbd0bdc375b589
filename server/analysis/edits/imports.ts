import ts from 'typescript';
import { isComponent } from '../../files/paths.js';
import type { Edit } from '../model.js';
import { nodesIn } from '../source/syntax.js';
import {
  insertAfter,
  insertAt,
  insertBefore,
  lineBefore,
  lineEndOf,
  quoted,
  replace,
} from './text.js';

const LIBRARY = 'chainscope';

type Specifier = ts.ImportSpecifier | ts.BindingElement;

/** How the file can say one of the library's names, and the edits that let it. */
export interface Import {
  readonly name: string;
  readonly edits: readonly Edit[];
}

/** What the file's imports and `require` calls of the library bind. */
function bindingsOf(sourceFile: ts.SourceFile): ts.Node[] {
  return sourceFile.imports.flatMap(({ text, parent }): ts.Node | [] => {
    if (text !== LIBRARY) return [];
    if (ts.isImportDeclaration(parent))
      return (!parent.importClause?.phaseModifier && parent.importClause?.namedBindings) || [];
    const holder = parent.parent;
    if (ts.isImportEqualsDeclaration(holder)) return holder.name;
    return ts.isVariableDeclaration(holder) && ts.isSourceFile(holder.parent.parent.parent)
      ? holder.name
      : [];
  });
}

const specifiersOf = (sourceFile: ts.SourceFile): Specifier[] =>
  bindingsOf(sourceFile).flatMap((binding): readonly Specifier[] =>
    ts.isNamedImports(binding) || ts.isObjectBindingPattern(binding) ? binding.elements : [],
  );

const identifiersCalled = (sourceFile: ts.SourceFile, name: string): ts.Identifier[] =>
  nodesIn(sourceFile, ts.isIdentifier).filter(
    (node) =>
      node.text === name &&
      !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node),
  );

export function importOf(near: ts.Node, exported: string): Import {
  const sourceFile = near.getSourceFile();
  const specifiers = specifiersOf(sourceFile);
  const present = specifiers.find((one) => (one.propertyName ?? one.name).getText() === exported);
  if (present) {
    const isType = ts.isImportSpecifier(present) && present.isTypeOnly;
    return {
      name: present.name.getText(),
      edits: isType ? [replace(present, present.getText().replace(/^type\s+/, ''))] : [],
    };
  }
  const namespace = bindingsOf(sourceFile).find(
    (one) => ts.isNamespaceImport(one) || ts.isIdentifier(one),
  );
  if (namespace)
    return { name: `${namespace.getText().replace(/^\*\s*as\s+/, '')}.${exported}`, edits: [] };

  const isTaken = identifiersCalled(sourceFile, exported).length > 0;
  const name = isTaken
    ? `${/^[A-Z]/.test(exported) ? 'Chain' : 'chain'}${exported[0].toUpperCase()}${exported.slice(1)}`
    : exported;
  const spelled = (as: string): string => (isTaken ? `${exported}${as} ${name}` : name);
  const last = specifiers.findLast((one) => !ts.isBindingElement(one) || !one.dotDotDotToken);
  if (!last) return { name, edits: [newImport(sourceFile, spelled)] };
  const indent = lineBefore(last);
  const gap = indent.trim() ? ' ' : lineEndOf(near) + indent;
  return {
    name,
    edits: [insertAfter(last, `,${gap}${spelled(ts.isImportSpecifier(last) ? ' as' : ':')}`)],
  };
}

function newImport(sourceFile: ts.SourceFile, spelled: (as: string) => string): Edit {
  const from = quoted(sourceFile, LIBRARY);
  const isCommonJS =
    (!ts.isExternalModule(sourceFile) && /\brequire\(|\bexports\b/.test(sourceFile.text)) ||
    sourceFile.fileName.endsWith('.cjs');
  const line = isCommonJS
    ? `const { ${spelled(':')} } = require(${from});`
    : `import { ${spelled(' as')} } from ${from};`;
  const isHeader = (one: ts.Statement): boolean =>
    ts.isImportDeclaration(one) ||
    (ts.isExpressionStatement(one) && ts.isStringLiteral(one.expression));
  const header = sourceFile.statements.findLast(isHeader);
  if (header) return insertAfter(header, lineEndOf(sourceFile) + line);
  // Above the first statement's doc comment, which must stay with it.
  const first = sourceFile.statements[0];
  return sourceFile.text.startsWith('#!') || isComponent(sourceFile.fileName)
    ? insertBefore(first, line + lineEndOf(sourceFile))
    : insertAt(sourceFile, 0, line + lineEndOf(sourceFile));
}

/** Puts another of the library's names in the place of `node`, and drops an import that it leaves unused. */
export function exchange(node: ts.Node, exported: string): Edit[] {
  if (ts.isPropertyAccessExpression(node)) return [replace(node.name, exported)];
  if (ts.isElementAccessExpression(node))
    return [replace(node.argumentExpression, quoted(node, exported))];
  const sourceFile = node.getSourceFile();
  const { name, edits } = importOf(node, exported);
  const old = specifiersOf(sourceFile).find((one) => one.name.getText() === node.getText());
  const isLastUse = identifiersCalled(sourceFile, node.getText()).length === 2;
  const canReplace = old && isLastUse && edits.length > 0 && name === exported;
  return [...(canReplace ? [replace(old, exported)] : edits), replace(node, name)];
}
