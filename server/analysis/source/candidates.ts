import ts from 'typescript';
import { cached } from '../caching.js';
import { isImplementation, type Implementation } from './functions.js';
import { walk } from './syntax.js';

/** The one walk over a file. It gathers, by syntax alone, the nodes that may have to do with a chain. */
export const candidatesIn = cached((sourceFile: ts.SourceFile) => {
  const calls: ts.CallExpression[] = [];
  const constructions: ts.NewExpression[] = [];
  const classes: ts.ClassLikeDeclaration[] = [];
  const functions: Implementation[] = [];
  walk(sourceFile, (node) => {
    if (ts.isCallExpression(node)) calls.push(node);
    else if (ts.isNewExpression(node)) constructions.push(node);
    else if (ts.isClassLike(node)) classes.push(node);
    else if (isImplementation(node)) functions.push(node);
    return !ts.isInterfaceDeclaration(node) && !ts.isImportDeclaration(node);
  });
  return { calls, constructions, classes, functions };
});

export const callsIn = (sourceFile: ts.SourceFile) => candidatesIn(sourceFile).calls;

/** The class or object literal of which a function is the member called `name`. */
export function ownerOfMethod(fn: Implementation, name: string): ts.Node | undefined {
  const member = ts.isMethodDeclaration(fn) ? fn : fn.parent;
  const isMember = ts.isClassElement(member) || ts.isObjectLiteralElement(member);
  return isMember && member.name && ts.isIdentifier(member.name) && member.name.text === name
    ? member.parent
    : undefined;
}
