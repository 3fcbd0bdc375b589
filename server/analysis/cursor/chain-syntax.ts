import ts from 'typescript';
import { modelOf } from '../file-model.js';
import type { Chain, EventSource, Range, Step } from '../model.js';
import type { LoadedFile } from '../projects/projects.js';
import { rangeOf } from '../source/syntax.js';
import { nodeAt } from './nodes.js';

/** The outermost call of a fluent chain such as `a.pipe(b).pipe(c)`, then each one inside it. */
function* callsAlong(chain: ts.Node): Generator<ts.CallExpression | ts.NewExpression> {
  for (let node = chain; ; node = node.expression) {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) yield node;
    else if (!ts.isPropertyAccessExpression(node)) return;
  }
}

function isCalledIn(chain: Chain, name: ts.Node): boolean {
  return [...callsAlong(chain.node)].some(
    ({ expression: callee }) =>
      (ts.isPropertyAccessExpression(callee) ? callee.name : callee) === name,
  );
}

/** The chain that a variable, a property or a class holds, in whichever file that is. */
function chainNamedBy(program: ts.Program, name: ts.Node): Chain | undefined {
  const checker = program.getTypeChecker();
  const symbol = checker.getSymbolAtLocation(name);
  if (!symbol) return undefined;
  const isImport = symbol.flags & ts.SymbolFlags.Alias;
  const declaration = (isImport ? checker.getAliasedSymbol(symbol) : symbol).valueDeclaration;
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return undefined;
  return modelOf(program, declaration.getSourceFile()).chains.find(
    ({ kind, node }) => kind !== 'event' && (node === declaration || node.parent === declaration),
  );
}

/** The chain that the name at an offset stands for: one of its calls, or what holds it. */
export function chainAt(
  loaded: LoadedFile,
  offset: number,
): { chain: Chain; at: Range } | undefined {
  const { program, sourceFile } = loaded;
  const name = nodeAt(sourceFile, offset);
  if (!ts.isMemberName(name)) return undefined;
  const chain =
    modelOf(program, sourceFile).chains.find((each) => isCalledIn(each, name)) ??
    chainNamedBy(program, name);
  return chain && { chain, at: rangeOf(name) };
}

/** Where a step's output is best shown: after the whole `.pipe(step)`, or else after the step. */
export function endOfStep({ sourceFile }: LoadedFile, { node, range, shownAt }: Step): number {
  if (range.file !== sourceFile.fileName) return shownAt.end;
  const { parent } = node;
  const isAlone = ts.isCallExpression(parent) && parent.arguments.length === 1;
  return isAlone ? parent.end : node.end;
}

/** Names a source's class, then those it extends, in a way that holds across programs. */
export function lineageOf({ declarations }: EventSource): string[] {
  return declarations.map((node) => `${node.getSourceFile().fileName}:${node.pos}`);
}
