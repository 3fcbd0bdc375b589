import ts from 'typescript';
import type { Contract, LinkValue, LinkValues, Range } from '../model.js';
import { commentsBefore } from '../source/comments.js';
import { LinkValueModel, TYPE_WORDS, valueOfClass } from './link-value.js';

/** Only a type may follow the letter, so a sentence that opens with "I" stays prose. */
const CONTRACT_LINE = new RegExp(
  String.raw`^(?:/\*\*)?[ \t]*\*?[ \t]*(?:([IO])[ \t]+((?:${TYPE_WORDS.join('|')}|\p{Lu}[\w$.]*)\??)|X[ \t]+(yes|no))(?=\s|\*/|$)`,
  'dgmu',
);

/** The contract in the doc comment before a node, if it has one. */
export function contractCommentOf(checker: ts.TypeChecker, node: ts.Node): Contract | undefined {
  const { text } = node.getSourceFile();
  const sides = { I: [] as (LinkValue | undefined)[], O: [] as (LinkValue | undefined)[] };
  let breaks: Contract['breaks'];
  for (const comment of commentsBefore(node)) {
    if (!text.startsWith('/**', comment.start)) continue;
    for (const line of text.slice(comment.start, comment.end).matchAll(CONTRACT_LINE)) {
      const [, side, type, answer] = line;
      const [start, end] = line.indices?.[answer ? 3 : 2] ?? [0, 0];
      const range = { ...comment, start: comment.start + start, end: comment.start + end };
      if (answer) breaks = { range, may: answer === 'yes' };
      else sides[side as 'I' | 'O'].push(valueNamed(checker, node, range, type));
    }
  }
  const isContract = breaks || [...sides.I, ...sides.O].some((value) => value?.word);
  if (!isContract) return undefined;
  const outputs = listOf(sides.O);
  return { inputs: listOf(sides.I), outputs: outputs && [outputs], breaks };
}

/** A side is left open if the comment does not mention it, or has a line that may be prose. */
function listOf(values: (LinkValue | undefined)[]): LinkValues | undefined {
  const last = values.at(-1);
  return last && values.every((value) => value !== undefined)
    ? { range: last.range, values }
    : undefined;
}

function valueNamed(
  checker: ts.TypeChecker,
  node: ts.Node,
  range: Range,
  type: string,
): LinkValue | undefined {
  const isOptional = type.endsWith('?');
  const name = type.replace('?', '');
  if (TYPE_WORDS.includes(name))
    return new LinkValueModel(checker, { node, range }, name, isOptional);
  const symbol = checker.resolveName(name, node, ts.SymbolFlags.Value, false);
  // `String` is far more likely a slip for `string` than the wrapper class.
  if (TYPE_WORDS.includes(name.toLowerCase()))
    return new LinkValueModel(checker, { node, range }, name.toLowerCase(), isOptional);
  if (
    !symbol &&
    !checker.resolveName(name, node, ts.SymbolFlags.Type | ts.SymbolFlags.Alias, false)
  )
    return undefined;
  return valueOfClass(
    checker,
    { node, range },
    symbol && checker.getTypeOfSymbol(symbol),
    isOptional,
  );
}
