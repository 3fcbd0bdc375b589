import ts from 'typescript';
import type { DiscardedPipeline, Edit, Middleware, NextCall } from '../model.js';
import { isAnnotated, parametersOf, type Implementation } from '../source/functions.js';
import { isJavaScript, wrapped } from '../source/syntax.js';
import { importOf } from './imports.js';
import { insertAfter, insertAt, insertBefore, surround } from './text.js';

/** Keeps the new pipeline: in the place of the old one, or else under a new name. */
export function keep({ node, receiver, isAssignable, constKeyword }: DiscardedPipeline) {
  const { parent } = wrapped(node);
  const isStatement = ts.isExpressionStatement(parent);
  if (isAssignable && receiver) {
    const assigning = surround(
      node,
      isStatement ? `${receiver} = ` : `(${receiver} = `,
      isStatement ? '' : ')',
    );
    return {
      name: receiver,
      edits: [...(constKeyword ? [{ ...constKeyword, text: 'let' }] : []), ...assigning],
    };
  }
  if (
    !receiver ||
    receiver === 'this' ||
    !isStatement ||
    !(ts.isBlock(parent.parent) || ts.isSourceFile(parent.parent))
  )
    return undefined;
  let name = 'extended';
  for (let count = 2; node.getSourceFile().text.includes(name); count++) name = `extended${count}`;
  return { name, edits: [insertBefore(parent, `const ${name} = `)] };
}

/** Turns `next()` into `next(payload)`. */
export function passPayload(
  { body }: Middleware,
  { node, argument }: NextCall,
): Edit[] | undefined {
  const payload = body && parametersOf(body.node as Implementation).at(0)?.name;
  return payload && ts.isIdentifier(payload) && !argument
    ? [insertAt(node, node.end - 1, payload.text)]
    : undefined;
}

/** Makes a step that only transforms the payload a plain pipeline, which passes its result on. */
export function wrapInPipe({ node, form, body, input }: Middleware): Edit[] | undefined {
  const parameters = body ? parametersOf(body.node as Implementation) : [];
  const isStage =
    form === 'function' || (body?.node as Implementation | undefined)?.name?.getText() === 'handle';
  if (!isStage || parameters.length !== 1) return undefined;
  const { name, edits } = importOf(node, 'pipe');
  return [
    ...edits,
    insertBefore(node, `${name}(`),
    ...annotation(parameters[0]),
    insertAfter(node, ')'),
  ];

  /** The list gave an inline function's parameter its type, and `pipe` cannot. */
  function annotation(parameter: ts.ParameterDeclaration): Edit[] {
    if (
      !body?.isInline ||
      !input ||
      isAnnotated(parameter) ||
      isJavaScript(node) ||
      input.text.includes('…')
    )
      return [];
    const isBare = !parameter.parent
      .getChildren()
      .some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken);
    return isBare
      ? surround(parameter, '(', `: ${input.text})`)
      : [insertAfter(parameter.name, `: ${input.text}`)];
  }
}
