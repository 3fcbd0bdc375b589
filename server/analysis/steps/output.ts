import ts from 'typescript';
import type { ValueType } from '../model.js';
import { isImplementation, onlyThrows, returnTypeNodeOf } from '../source/functions.js';
import { unwrapped } from '../source/syntax.js';
import { isKnown, membersOf } from '../types/queries.js';
import { firstParameterOf, takesWhateverComes } from '../types/signatures.js';
import { valueType } from '../types/value-type.js';

interface Call {
  readonly signature: ts.Signature;
  readonly input: () => ValueType | undefined;
  /** The step is in an array, where the compiler does not follow types from step to step. */
  readonly isDeclared: boolean;
}

/** What a step returns, unless the compiler's answer rests on a guess. */
export function outputOf(checker: ts.TypeChecker, call: Call): ValueType | undefined {
  const { declaration } = call.signature;
  const isInferred =
    declaration && !ts.isJSDocSignature(declaration) && !returnTypeNodeOf(declaration);
  const output = valueType(checker, call.signature.getReturnType(), isInferred);
  if (!output || !isInferred) return output;
  const isPlaceholder = isImplementation(declaration) && onlyThrows(declaration);
  return isPlaceholder || restsOnWrongInput(checker, call, output) ? undefined : output;
}

/** The compiler gives a bare parameter the type that it expects there, which may not be what comes. */
function restsOnWrongInput(
  checker: ts.TypeChecker,
  { signature, input, isDeclared }: Call,
  output: ValueType,
): boolean {
  const assumed = firstParameterOf(signature);
  if (!assumed || !takesWhateverComes(signature) || assumed.flags & ts.TypeFlags.Any) return false;
  if (output.awaited?.isNothing) return false;
  if (!isKnown(assumed))
    return membersOf(output.type).some(({ flags }) => flags & ts.TypeFlags.Object);
  const given = input()?.type;
  if (!given) return isDeclared;
  return !checker.isTypeAssignableTo(given, assumed) || !checker.isTypeAssignableTo(assumed, given);
}

/** Whether a step such as `tap(log)` or `new Keep()` leaves its type arguments to be inferred. */
export function infersTypeArguments(checker: ts.TypeChecker, step: ts.Node): boolean {
  const node = unwrapped(step);
  if (!ts.isCallOrNewExpression(node) || node.typeArguments) return false;
  const callee = checker.getTypeAtLocation(node.expression);
  const signatures = ts.isNewExpression(node)
    ? callee.getConstructSignatures()
    : callee.getCallSignatures();
  return signatures.some(({ typeParameters }) => typeParameters);
}
