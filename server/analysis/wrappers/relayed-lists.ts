import ts from 'typescript';
import { definitionAt, flattened, type Definition } from '../pipelines/definition.js';
import { callsIn } from '../source/candidates.js';
import { itemsOf } from '../source/lists.js';
import { isMethodCall, receiverOf } from '../source/syntax.js';
import { passedFor, type Value } from '../source/values.js';
import type { Listed } from '../steps/step.js';
import { relayedBy } from './wrapper.js';

/** The whole of the fluent expression that a call is part of. */
function outermost(checker: ts.TypeChecker, node: ts.Node): ts.Node {
  const outer = node.parent.parent;
  const goesOn = isMethodCall(outer) && receiverOf(outer) === node && definitionAt(checker, outer);
  return goesOn ? outermost(checker, outer) : node;
}

/** A wrapper's list with the caller's steps in the place of its parameters. */
function itemsFor(checker: ts.TypeChecker, definition: Definition, { passed }: Value): Listed[] {
  const items = definition.items.flatMap((item): Listed[] => {
    if (item.isInherited) return [item];
    const own = { ...item, passed };
    const given = item.isGap ? itemsOf(checker, own) : [passedFor(own, 'read')];
    return flattened(checker, definition, given).map((one) => ({
      ...one,
      // The compiler follows no types from one argument of a wrapper to the next.
      isDeclared: true,
      isRelayed: true,
      isInherited: one.passed !== undefined,
    }));
  });
  // What a wrapper's own step cannot take is the fault of the caller's step before it.
  return items.map((item, index) => {
    const previous = index > 0 && items[index - 1];
    return item.isInherited && previous && !previous.isInherited
      ? { ...item, shownBy: previous.shownBy }
      : item;
  });
}

/** The lists that a file's calls of wrappers make. */
export function relayedDefinitionsIn(program: ts.Program, sourceFile: ts.SourceFile) {
  const checker = program.getTypeChecker();
  return callsIn(sourceFile).flatMap((call) => {
    const lists = new Map(
      relayedBy(program, call).map((inner) => [outermost(checker, inner.node), inner]),
    );
    return [...lists].flatMap(([node, inner]): [ts.Node, Definition][] => {
      const definition = definitionAt(checker, node);
      const items = definition ? itemsFor(checker, definition, inner) : [];
      if (!definition || items.every(({ isInherited }) => isInherited)) return [];
      // Where the list goes from here is not followed, so any setting in sight may be given to it.
      const { text } = node.getSourceFile();
      const around =
        text.slice(0, node.pos) +
        text.slice(node.end) +
        (node.getSourceFile() === sourceFile ? '' : sourceFile.text);
      const mayGet = (method: string) => !definition.runBy && around.includes(`.${method}(`);
      const { kind, isAsync, typedBy, name, processor, method, mayHaveContainer } = definition;
      const relayed: Definition = {
        kind,
        isAsync,
        typedBy,
        name,
        items,
        root: call,
        processor:
          mayGet('withProcessor') || (inner.isDoubtful && lists.size > 1) ? 'custom' : processor,
        method: mayGet('via') && kind === 'middleware' ? undefined : method,
        mayHaveContainer: mayHaveContainer || (mayGet('withContainer') && kind === 'middleware'),
      };
      return [[call, relayed]];
    });
  });
}
