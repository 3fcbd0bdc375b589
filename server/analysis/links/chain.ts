import ts from 'typescript';
import { definitionHeldBy, type Definition } from '../pipelines/definition.js';
import type { Link, LinkDefinition, LinkValues } from '../model.js';
import { libraryClassOf } from '../source/library.js';
import { unwrapped } from '../source/syntax.js';
import { exactObjectOf } from '../source/values.js';
import { StepModel } from '../steps/step.js';
import { argumentsOf } from './contract-code.js';
import { linkDefinedBy } from './definition.js';

/** Chains that hold each other are never followed further than this. */
const DEEPEST = 20;

class LinkModel extends StepModel implements Link {
  get first(): LinkDefinition | undefined {
    return this.#end(0, DEEPEST);
  }

  get last(): LinkDefinition | undefined {
    return this.#end(-1, DEEPEST);
  }

  #end(index: 0 | -1, depth: number): LinkDefinition | undefined {
    const { checker, bare } = this;
    if (this.listed.isGap || depth === 0) return undefined;
    const type = checker.getTypeAtLocation(bare.node);
    if (libraryClassOf(checker, type) !== 'Chain') {
      const link = exactObjectOf(checker, this.listed);
      const execute =
        link && checker.getTypeAtLocation(link).getProperty('execute')?.valueDeclaration;
      return execute && linkDefinedBy(checker, execute);
    }

    const nested = definitionHeldBy(checker, bare.node);
    const links = nested ? linksOf(checker, nested) : [];
    // A link that breaks a nested chain hands its own outputs to the chain around it.
    const mayEndEarly = links
      .slice(0, -1)
      .some(
        ({ node, form }) =>
          form !== 'object' || checker.getTypeAtLocation(node).getProperty('breaks'),
      );
    const end = index === -1 && mayEndEarly ? undefined : links.at(index);
    return end && end.#end(index, depth - 1);
  }

  // What passes between links is their values, and never the type of `execute`.
  override get takes(): undefined {
    return undefined;
  }

  override get output(): undefined {
    return undefined;
  }

  override get unbound(): undefined {
    return undefined;
  }
}

export function linksOf(checker: ts.TypeChecker, { items }: Definition): LinkModel[] {
  const calling = { method: 'execute', takesObjectsOnly: true };
  return items.map(
    (item, index) =>
      new LinkModel(checker, item, { position: `link[${index}]`, calling, input: () => undefined }),
  );
}

/** The values in `chain.execute(new IO(...))`. */
export function valuesGivenTo(
  checker: ts.TypeChecker,
  execute: ts.CallExpression,
): LinkValues | undefined {
  const io = execute.arguments.length > 0 ? unwrapped(execute.arguments[0]) : undefined;
  if (!io || !ts.isNewExpression(io)) return undefined;
  return checker.getTypeAtLocation(io).getSymbol()?.name === 'IO'
    ? argumentsOf(checker, io)
    : undefined;
}
