import ts from 'typescript';
import { definitionAt, flattened, type Definition } from '../pipelines/definition.js';
import { callsIn } from '../source/candidates.js';
import { symbolOf } from '../source/library.js';
import { itemsOf } from '../source/lists.js';
import { isMethodCall, receiverOf, unwrapped } from '../source/syntax.js';
import { heldBy, passedFor, type Value } from '../source/values.js';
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
    const step = passedFor(own, 'read');
    const given = item.isGap || step.isEach ? itemsOf(checker, own) : [step];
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

/** The lists that a call of a wrapper makes. The `base` of each is the list as the wrapper has it. */
function madeBy(program: ts.Program, call: ts.CallExpression): Definition[] {
  const checker = program.getTypeChecker();
  const sourceFile = call.getSourceFile();
  const lists = new Map(
    relayedBy(program, call).map((inner) => [outermost(checker, inner.node), inner]),
  );
  return [...lists].flatMap(([node, inner]): Definition[] => {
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
      base: definition,
      processor:
        mayGet('withProcessor') || (inner.isDoubtful && lists.size > 1) ? 'custom' : processor,
      method: mayGet('via') && kind === 'middleware' ? undefined : method,
      mayHaveContainer: mayHaveContainer || (mayGet('withContainer') && kind === 'middleware'),
    };
    return [relayed];
  });
}

/** A file's lists, those that wrappers make included. One that goes on from such a list gets its steps. */
export function withRelayed(
  program: ts.Program,
  sourceFile: ts.SourceFile,
  found: readonly [ts.Node, Definition][],
): [ts.Node, Definition][] {
  const checker = program.getTypeChecker();
  const continued = found.map(([node, definition]): [ts.Node, Definition] => {
    const { base, root, items } = definition;
    if (!base?.items.some(({ isGap }) => isGap)) return [node, definition];
    const [held = root] = ts.isCallExpression(root)
      ? []
      : (heldBy(checker, symbolOf(checker, root)) ?? []);
    const call = unwrapped(held);
    const made = ts.isCallExpression(call) ? madeBy(program, call) : [];
    const relayed = made.find((one) => one.base === base);
    if (!relayed) return [node, definition];
    const inherited = relayed.items.map((item) => ({ ...item, isInherited: true }));
    const isReplaced = items.at(0)?.node !== base.items[0].node;
    return [
      node,
      isReplaced
        ? definition
        : { ...definition, items: [...inherited, ...items.slice(base.items.length)] },
    ];
  });
  const relayed = callsIn(sourceFile).flatMap((call) =>
    madeBy(program, call).map((definition): [ts.Node, Definition] => [call, definition]),
  );
  return [...continued, ...relayed];
}
