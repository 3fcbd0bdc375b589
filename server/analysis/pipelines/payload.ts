import type ts from 'typescript';
import type { ValueType } from '../model.js';
import { argumentsFor } from '../shapes/calls.js';
import { Scope } from '../shapes/evaluation.js';
import { asSample, either, UNKNOWN, type Shape } from '../shapes/shape.js';
import { parametersOf, type Implementation } from '../source/functions.js';
import { symbolOf } from '../source/library.js';
import { typeOfMember } from '../types/queries.js';
import { firstParameterOf } from '../types/signatures.js';
import { valueType } from '../types/value-type.js';
import { instanceTypeAt, type Definition } from './definition.js';

const signatureOf = (checker: ts.TypeChecker, type: ts.Type, method: string) =>
  typeOfMember(checker, checker.getNonNullableType(type), method)?.getCallSignatures()[0];

/** What the type of a pipeline or a builder says that it takes and returns. */
export function endsOf(
  checker: ts.TypeChecker,
  node: ts.Node | undefined,
): { input?: ValueType; output?: ValueType } {
  const type = node && instanceTypeAt(checker, node);
  const built = type && signatureOf(checker, type, 'build')?.getReturnType();
  const process =
    type &&
    (signatureOf(checker, type, 'process') ?? (built && signatureOf(checker, built, 'process')));
  if (!process) return {};
  return {
    input: valueType(checker, firstParameterOf(process)),
    output: valueType(checker, process.getReturnType()),
  };
}

/** What the payload of this very run is known to be. The steps may be written for others too. */
export function payloadShapeOf(
  checker: ts.TypeChecker,
  { payload, runBy }: Definition,
): Shape | undefined {
  if (!runBy || !payload) return undefined;
  const scope = new Scope(checker);
  const passed = argumentsFor(checker, payload);
  if (passed.length > 0) {
    // What the function does to its parameter before the run counts too.
    const parameter = symbolOf(checker, payload)?.valueDeclaration as ts.ParameterDeclaration;
    const fn = parameter.parent as Implementation;
    const given = () => either(passed.map((node) => scope.shapeOf(node)));
    const values = parametersOf(fn).map((one) => (one === parameter ? given : UNKNOWN));
    return asSample(scope.entering(fn, values).shapeOf(payload));
  }
  return asSample(scope.shapeOf(payload));
}
