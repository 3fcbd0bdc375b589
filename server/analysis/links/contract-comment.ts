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
  const sides = { I: [] as LinkValue[], O: [] as LinkValue[] };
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
  const isContract = breaks || [...sides.I, ...sides.O].some(({ word }) => word);
  if (!isContract) return undefined;
  const outputs = listOf(sides.O);
  return { inputs: listOf(sides.I), outputs: outputs && [outputs], breaks };
}

/** A side that the comment does not mention is left open. */
function listOf(values: LinkValue[]): LinkValues | undefined {
  const last = values.at(-1);
  return last && { range: last.range, values };
}

function valueNamed(checker: ts.TypeChecker, node: ts.Node, range: Range, type: string): LinkValue {
  const isOptional = type.endsWith('?');
  const name = type.replace('?', '');
  if (TYPE_WORDS.includes(name))
    return new LinkValueModel(checker, { node, range }, name, isOptional);
  const symbol = checker.resolveName(name, node, ts.SymbolFlags.Value, false);
  // `String` is far more likely a slip for `string` than the wrapper class.
  if (TYPE_WORDS.includes(name.toLowerCase()))
    return new LinkValueModel(checker, { node, range }, name.toLowerCase(), isOptional);
  return valueOfClass(
    checker,
    { node, range },
    symbol && checker.getTypeOfSymbol(symbol),
    isOptional,
  );
}
