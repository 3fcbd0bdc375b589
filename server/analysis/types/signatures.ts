import ts from 'typescript';
import { isAnnotated } from '../source/functions.js';

/** The signature that a function is called by. For a generic or overloaded one, `argument` decides. */
export function signatureOf(
  checker: ts.TypeChecker,
  callee: ts.Type,
  argument: () => ts.Type | undefined,
  near: ts.Node,
): ts.Signature | undefined {
  const signatures = callee.getCallSignatures();
  if (signatures.length === 0) return undefined;
  if (signatures.length === 1 && !signatures[0].typeParameters) return signatures[0];
  const given = argument();
  if (!given) return signatures.length === 1 ? signatures[0] : undefined;
  const required = Math.min(...signatures.map((one) => requiredCountOf(checker, one)));
  const others = Array.from({ length: required - 1 }, () => checker.getAnyType());
  return resolveCall(checker, callee, [given, ...others], near);
}

const requiredCountOf = (checker: ts.TypeChecker, { parameters }: ts.Signature): number =>
  parameters.filter(
    ({ valueDeclaration: node }) =>
      !node || !ts.isParameter(node) || !checker.isOptionalParameter(node),
  ).length;

/** Has the checker resolve a call that is nowhere in the source, as in a declared list of stages. */
function resolveCall(checker: ts.TypeChecker, callee: ts.Type, given: ts.Type[], near: ts.Node) {
  const factory = ts.parseNodeFactory;
  const [head, ...rest] = [callee, ...given].map((type) => factory.createSyntheticExpression(type));
  // The factory would try to put parentheses round these, so they are set afterwards.
  const call = factory.createCallExpression(factory.createNull(), undefined, []);
  const { pos, end } = near;
  for (const node of [head, ...rest]) Object.assign(node, { parent: call, pos, end });
  Object.assign(call, {
    expression: head,
    arguments: factory.createNodeArray(rest),
    parent: near.getSourceFile(),
    pos,
    end,
  });
  // Given a list for the candidates, it records no errors and answers with the nearest one.
  return checker.getResolvedSignature(call, []);
}

/** Whether the first parameter has a type only from where the function is written, or none. */
export function takesWhateverComes({ parameters: [first] }: ts.Signature): boolean {
  const declaration = first?.valueDeclaration;
  return declaration !== undefined && ts.isParameter(declaration) && !isAnnotated(declaration);
}

export const firstParameterOf = (signature: ts.Signature): ts.Type | undefined =>
  signature.parameters.length > 0 ? signature.getTypeParameterAtPosition(0) : undefined;
