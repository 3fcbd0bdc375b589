import { posix } from 'node:path';
import ts from 'typescript';
import { readText } from '../../files/encoding.js';
import { cached } from '../caching.js';
import { isMemberAccess, isMethodCall, lastNameOf, memberNameOf, unwrapped } from './syntax.js';

/** Where the library's declarations lie within its package: built, or as source. */
const LIBRARY_FOLDER = /^(dist\/runtime\/types|runtime)\//;

function packageNameIn(folder: string): unknown {
  try {
    const manifest = readText(`${folder}/package.json`) ?? '';
    return (JSON.parse(manifest) as { name?: unknown }).name;
  } catch {
    return undefined;
  }
}

const isLibraryFile = cached(({ fileName }: ts.SourceFile): boolean => {
  if (!fileName.includes('/runtime/')) return false;
  for (let folder = fileName; folder !== (folder = posix.dirname(folder));) {
    const name = packageNameIn(folder);
    if (name)
      return name === 'chainscope' && LIBRARY_FOLDER.test(fileName.slice(folder.length + 1));
  }
  return false;
});

export const isInLibrary = (node: ts.Node | undefined): boolean =>
  node !== undefined && isLibraryFile(node.getSourceFile());

export const hasLibrary = cached((program: ts.Program) =>
  program.getSourceFiles().some(isLibraryFile),
);

/** A symbol's name, if the library declares it. */
export const libraryNameOf = (symbol: ts.Symbol | undefined): string | undefined =>
  isInLibrary(symbol?.declarations?.[0]) ? symbol?.name : undefined;

/** The symbol that a name stands for, past any imports and re-exports. */
export function symbolOf(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(lastNameOf(node));
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

const FUNCTION_NAMES = new Set(['run', 'runAsync', 'pipe', 'named', 'fromKoa']);

/** Which of the library's functions a call calls, under whatever name. */
export const libraryFunctionOf = (checker: ts.TypeChecker, call: ts.CallExpression) =>
  libraryFunctionAt(checker, call.expression);

/** Which of the library's functions an expression is. */
export function libraryFunctionAt(checker: ts.TypeChecker, node: ts.Node) {
  const callee = unwrapped(node);
  if (!ts.isIdentifier(callee) && !mayBeExport(checker, callee)) return undefined;
  let symbol = symbolOf(checker, callee);
  if (symbol && !(symbol.flags & ts.SymbolFlags.Function) && mayBeCopy(symbol.valueDeclaration))
    symbol = checker.getTypeOfSymbol(symbol).getSymbol();
  return symbol && symbol.flags & ts.SymbolFlags.Function ? libraryNameOf(symbol) : undefined;
}

/** Asking for the type of every method's receiver would cost as much as a full type check. */
function mayBeExport(checker: ts.TypeChecker, callee: ts.Node): boolean {
  if (!isMemberAccess(callee)) return false;
  const owner = callee.expression;
  // Further along a fluent chain, `pipe` is a method.
  if (ts.isNewExpression(owner) || isMethodCall(owner)) return false;
  if (FUNCTION_NAMES.has(memberNameOf(callee) ?? '')) return true;
  const flags = ts.isIdentifier(owner) ? (symbolOf(checker, owner)?.flags ?? 0) : 0;
  return (flags & ts.SymbolFlags.ValueModule) !== 0;
}

/** Rules out a variable that holds a function or a computed value of its own. */
function mayBeCopy(declaration: ts.Declaration | undefined): boolean {
  if (!declaration || !ts.isVariableDeclaration(declaration)) return true;
  const value = declaration.initializer && unwrapped(declaration.initializer);
  return !value || ts.isIdentifier(value) || isMemberAccess(value);
}

/** A type, then the classes and interfaces that it extends. */
export function lineageOf(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const lineage = new Set([checker.getApparentType(checker.getNonNullableType(type))]);
  for (const member of lineage) {
    const declared = (member as ts.TypeReference).target ?? member;
    const bases = member.isIntersection() ? member.types : declared.getBaseTypes();
    for (const base of bases ?? []) lineage.add(base);
  }
  return [...lineage];
}

/** The library's class that a type is an instance of, directly or through a subclass. */
export const libraryClassOf = (checker: ts.TypeChecker, type: ts.Type): string | undefined =>
  lineageOf(checker, type)
    .map((member) => libraryNameOf(member.getSymbol()))
    .find((name) => name !== undefined && name !== 'ExtendedPipeline');

export const importsLibrary = (checker: ts.TypeChecker, sourceFile: ts.SourceFile): boolean =>
  sourceFile.imports.some((specifier) => libraryNameOf(checker.getSymbolAtLocation(specifier)));
