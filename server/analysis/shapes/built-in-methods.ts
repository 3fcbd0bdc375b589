// A method of a value with no type is taken for the built-in one of its name, unless a namesake is in reach.
import ts from 'typescript';
import { cachedByNode } from '../caching.js';
import { candidatesIn } from '../source/candidates.js';
import { symbolOf } from '../source/library.js';
import { isImplementation, returnedBy, type Implementation } from '../source/functions.js';
import { holderNameOf, methodOf, receiverOf, type MethodCall } from '../source/syntax.js';
import { itemCallbackOf } from './calls.js';
import type { Scope } from './evaluation.js';
import { arrayOf, awaited, partOf, promiseOf, shapeOfKind, type Shape } from './shape.js';
import { ITEM } from './use.js';

/** No other common object has methods of these names. */
const ALWAYS_GIVE_TEXT = /^(toFixed|to(Upper|Lower)Case|toISOString|pad(Start|End))$/;
const GIVE_TEXT = /^(trim\w*|slice|substring|replace(All)?|repeat|concat|normalize)$/;
const KEEP_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/;
const GIVE_VERDICT = /^(includes|startsWith|endsWith)$/;

/** The names of the functions in a file and in the source that it imports, however remotely. */
const namesInReachOf = cachedByNode((checker: ts.TypeChecker, start: ts.SourceFile) => {
  const files = new Set([start]);
  for (const { imports } of files) {
    for (const specifier of imports) {
      const file = checker.getSymbolAtLocation(specifier)?.valueDeclaration?.getSourceFile();
      if (file && !file.isDeclarationFile) files.add(file);
    }
  }
  return new Set(
    [...files]
      .flatMap((file) => candidatesIn(file).functions)
      .map((fn) => (ts.isMethodDeclaration(fn) ? fn.name.getText() : holderNameOf(fn))),
  );
});

/** Whether a call may be of a method that is not the language's own. */
function mayBeOwnMethod(checker: ts.TypeChecker, call: MethodCall): boolean {
  const declaration = symbolOf(checker, call.expression)?.declarations?.[0];
  return declaration
    ? !/\/lib\.[^/]*d\.ts$/.test(declaration.getSourceFile().fileName)
    : namesInReachOf(checker, call.getSourceFile()).has(methodOf(call));
}

/** Whether a `reduce` starts from a number, and only computes. */
function isSum({ arguments: [, start] }: MethodCall, fn: Implementation): boolean {
  const computes = (node: ts.Node) =>
    ts.isBinaryExpression(node) && /^[-+*/]$/.test(node.operatorToken.getText());
  const isOfText = /['"`]/.test(fn.body.getText());
  return (
    start !== undefined && ts.isNumericLiteral(start) && !isOfText && returnedBy(fn).every(computes)
  );
}

/** What a method gives, if it is one of the language's own. */
export function shapeOfBuiltIn(scope: Scope, call: MethodCall): Shape | undefined {
  const method = methodOf(call);
  const receiver = scope.shapeOf(receiverOf(call));
  const mayBeOwn = receiver ? receiver.kind === 'object' : mayBeOwnMethod(scope.checker, call);
  if (mayBeOwn) return undefined;
  if (ALWAYS_GIVE_TEXT.test(method)) return shapeOfKind('string');
  if (GIVE_VERDICT.test(method)) return shapeOfKind('boolean');
  if (method === 'forEach') return shapeOfKind('nothing');
  const first = call.arguments.at(0);
  const isOfText =
    receiver?.kind === 'string' || (!receiver && (!first || ts.isLiteralExpression(first)));
  if (isOfText && method === 'split') return arrayOf(() => shapeOfKind('string'));
  if (isOfText && method === 'trim') return shapeOfKind('string');
  if (receiver?.kind === 'string' && GIVE_TEXT.test(method)) return receiver;
  const [fulfilled, rejected] = method === 'then' ? call.arguments : [];
  if (fulfilled && !rejected && isImplementation(fulfilled)) {
    const within = scope.entering(fulfilled, [() => awaited(receiver)]);
    return { ...promiseOf(() => awaited(within.returnedBy(fulfilled))), lists: 'some' };
  }
  const callback = itemCallbackOf(call);
  if (method === 'map' && callback && (!receiver || receiver.kind === 'array')) {
    const within = scope.entering(callback.fn, [() => partOf(receiver, ITEM)]);
    const mapped = arrayOf(() => within.returnedBy(callback.fn));
    // Streams and queries have a `map` too, so only the items are known.
    return receiver ? mapped : { ...mapped, lists: 'some' };
  }
  if (callback && /^(some|every)$/.test(method)) return shapeOfKind('boolean');
  if (method === 'reduce' && callback && isSum(call, callback.fn)) return shapeOfKind('number');
  if (receiver?.kind !== 'array') return undefined;
  if (method === 'push') return shapeOfKind('number');
  if (method === 'join') return shapeOfKind('string');
  return KEEP_ITEMS.test(method) ? receiver : undefined;
}
