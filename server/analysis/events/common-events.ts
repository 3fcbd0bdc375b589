import ts from 'typescript';
import type { EventRun, Name } from '../model.js';
import { entriesOf } from '../source/keys.js';
import { libraryNameOf } from '../source/library.js';
import { itemsOf } from '../source/lists.js';
import { nameAt, reached, soleValueOf, valueAt, type Value } from '../source/values.js';

/** Reads `...CommonEvents.helper(...)`, given what is spread. */
export function commonEventAt(checker: ts.TypeChecker, spread: ts.Node): EventRun['commonEvent'] {
  const call = soleValueOf(checker, valueAt(spread));
  if (!call || !ts.isCallExpression(call.node)) return undefined;
  const helper = libraryNameOf(checker.getTypeAtLocation(call.node.expression).getSymbol());
  const [first] = call.node.arguments;
  if (!helper || !first) return undefined;
  return { helper, members: membersNamedBy(checker, helper, reached(call, first)) };
}

function membersNamedBy(checker: ts.TypeChecker, helper: string, first: Value): readonly Name[] {
  if (helper === 'setter') return entriesOf(checker, first).keys;
  const names = helper === 'removing' ? itemsOf(checker, first) : [first];
  return names.flatMap((name) => nameAt(checker, name) ?? []);
}
