import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import type { Contract, LinkDefinition } from '../model.js';
import { candidatesIn, ownerOfMethod } from '../source/candidates.js';
import { isImplementation, parametersOf, returnedBy } from '../source/functions.js';
import { importsLibrary, libraryClassOf } from '../source/library.js';
import { hasModifier, holderNameOf, rangeOf } from '../source/syntax.js';
import { heldBy } from '../source/values.js';
import { headOf } from '../steps/naming.js';
import { hasHiddenMembers } from '../types/queries.js';
import { contractOfCode } from './contract-code.js';
import { contractCommentOf } from './contract-comment.js';

/** The links in a file whose code can be held against a contract comment. */
export function linksIn(checker: ts.TypeChecker, sourceFile: ts.SourceFile): LinkDefinition[] {
  return candidatesIn(sourceFile).functions.flatMap((fn) => {
    const io = ownerOfMethod(fn, 'execute') && parametersOf(fn).at(0);
    if (!io) return [];
    const member = ts.isMethodDeclaration(fn) ? fn : fn.parent;
    if (!commentOf(checker, member)) return [];
    const type = checker.getTypeAtLocation(io);
    const isOurs =
      type.flags & ts.TypeFlags.Any
        ? importsLibrary(checker, sourceFile)
        : libraryClassOf(checker, type) === 'IO';
    return isOurs ? linkDefinedBy(checker, member) : [];
  });
}

/** The comment may stand before the method or before its class. */
const commentOf = (checker: ts.TypeChecker, execute: ts.Node): Contract | undefined =>
  contractCommentOf(checker, execute) ??
  (ts.isClassLike(execute.parent) ? contractCommentOf(checker, execute.parent) : undefined);

/** The link that has this `execute` member. */
export const linkDefinedBy = cachedByNode(
  (checker: ts.TypeChecker, execute: ts.Node): LinkDefinition => {
    const fn = isImplementation(execute) ? execute : (execute as ts.HasInitializer).initializer;
    const code = fn && isImplementation(fn) ? contractOfCode(checker, fn) : {};
    return {
      name: holderNameOf(execute.parent) ?? 'execute',
      comment: commentOf(checker, execute) ?? {},
      code: { ...code, breaks: breakingOf(checker, execute) },
    };
  },
);

function breakingOf(checker: ts.TypeChecker, execute: ts.Node): Contract['breaks'] {
  const owner = execute.parent;
  const type = checker.getTypeAtLocation(owner);
  const breaks = type.getProperty('breaks');
  if (!breaks) {
    const isOpen = !ts.isClassDeclaration(owner)
      ? !ts.isObjectLiteralExpression(owner)
      : hasModifier(owner, ts.ModifierFlags.Abstract);
    return isOpen || hasHiddenMembers(checker, type)
      ? undefined
      : { range: headOf(execute), may: false };
  }
  const [fn] = heldBy(checker, breaks) ?? [];
  if (!fn || !isImplementation(fn)) return undefined;
  const may = returnedBy(fn).some(({ kind }) => kind !== ts.SyntaxKind.FalseKeyword);
  return { range: rangeOf(fn.name ?? fn), may };
}
