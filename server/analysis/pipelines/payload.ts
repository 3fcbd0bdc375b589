import type ts from 'typescript';
import type { ValueType } from '../model.js';
import { Scope } from '../shapes/evaluation.js';
import { asSample, type Shape } from '../shapes/shape.js';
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

/** What the payload of this very run is known to be. A list that is kept may be run on others too. */
export function payloadShapeOf(
  checker: ts.TypeChecker,
  { payload, runBy, base }: Definition,
): Shape | undefined {
  const shape = runBy && payload && new Scope(checker).shapeOf(payload);
  return base ? asSample(shape) : shape;
}
