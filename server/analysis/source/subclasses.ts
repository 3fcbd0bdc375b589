import type ts from 'typescript';
import { candidatesIn, ownerOfMethod } from './candidates.js';
import { lineageOf } from './library.js';

/** Whether a class that extends that of `object` declares a member, which may then be the one that runs. */
export function isInSubclass(program: ts.Program, object: ts.Node, member: string): boolean {
  const checker = program.getTypeChecker();
  const own = checker.getApparentType(checker.getTypeAtLocation(object)).getSymbol();
  const extendsOwn = (node: ts.ClassLikeDeclaration): boolean =>
    lineageOf(checker, checker.getTypeAtLocation(node))
      .slice(1)
      .some((base) => base.getSymbol() === own);
  return program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && file.identifiers.has(member))
    .flatMap((file) => candidatesIn(file).classes)
    .filter(
      ({ heritageClauses, members }) =>
        heritageClauses && members.some(({ name }) => name?.getText() === member),
    )
    .some((node) => node !== own?.valueDeclaration && extendsOwn(node));
}

/** Whether any class or object has this method, as an object of no known class then may. */
export const isDeclaredAnywhere = (program: ts.Program, method: string): boolean =>
  program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && file.identifiers.has(method))
    .some((file) => candidatesIn(file).functions.some((fn) => ownerOfMethod(fn, method)));
