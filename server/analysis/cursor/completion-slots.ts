import ts from 'typescript';
import { eventsTypeOf } from '../events/declared-events.js';
import type { Range, Written } from '../model.js';
import type { LoadedFile } from '../projects/projects.js';
import { isMethodCall, rangeOf, receiverOf } from '../source/syntax.js';
import { soleValueOf, valueAt } from '../source/values.js';

/** A place where a key or a string is being typed. */
export interface Slot {
  /** What a completion replaces. */
  range: Range;
  /** What is no use here: written already, or offered by TypeScript. */
  taken: string[];
}

const isWithin = (node: ts.Node, offset: number) => node.getStart() <= offset && offset <= node.end;

function contextualTypesOf(checker: ts.TypeChecker, node: ts.Expression): readonly ts.Type[] {
  const type = checker.getContextualType(node);
  const known = type && (checker.getBaseConstraintOfType(type) ?? type);
  return !known ? [] : known.isUnion() ? known.types : [known];
}

/** The text between a string's quotes. The closing one may not be typed yet. */
function insideQuotes(literal: ts.StringLiteralLike): Range {
  const { file, start, end } = rangeOf(literal);
  return { file, start: start + 1, end: literal.isUnterminated ? end : end - 1 };
}

function keyRangeAt(literal: ts.ObjectLiteralExpression, offset: number): Range | undefined {
  const { fileName: file, text } = literal.getSourceFile();
  const isClosed = text[literal.end - 1] === '}';
  if (offset <= literal.getStart() || offset > literal.end - Number(isClosed)) return undefined;
  const property = literal.properties.find((each) => isWithin(each, offset));
  if (property) {
    const { name } = property;
    if (!name || !isWithin(name, offset)) return undefined;
    if (ts.isStringLiteral(name)) return insideQuotes(name);
    return ts.isIdentifier(name) ? rangeOf(name) : undefined;
  }
  // A new key follows the brace or a comma, with only space and finished comments between.
  const earlier = literal.properties.findLast((each) => each.end < offset);
  const gap = text.slice(earlier?.end ?? literal.getStart(), offset);
  const isFree = /^[{,]$/.test(gap.replace(/\/\/.*\r?\n|\/\*[^]*?\*\/|\s/g, ''));
  return isFree ? { file, start: offset, end: offset } : undefined;
}

/** The key being typed at an offset in an object literal. A value is no key. */
export function keySlotAt({ program }: LoadedFile, { node }: Written, offset: number) {
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const range = keyRangeAt(node, offset);
  if (!range) return undefined;
  const written = node.properties.flatMap(({ name }) =>
    name && 'text' in name && !isWithin(name, offset) ? [name.text] : [],
  );
  const offered = contextualTypesOf(program.getTypeChecker(), node).flatMap((type) =>
    type.getProperties().map(({ name }) => name),
  );
  return { range, taken: [...written, ...offered] } satisfies Slot;
}

/** The string being typed at an offset, if a name is that string or a constant that holds it. */
export function stringSlotAt({ program, sourceFile }: LoadedFile, name: Written, offset: number) {
  const node = soleValueOf(program.getTypeChecker(), valueAt(name.node))?.node;
  if (!node || !ts.isStringLiteralLike(node) || node.getSourceFile() !== sourceFile)
    return undefined;
  const range = insideQuotes(node);
  if (offset < range.start || offset > range.end) return undefined;
  const taken = contextualTypesOf(program.getTypeChecker(), node).flatMap((type) =>
    type.isStringLiteral() ? [type.value] : [],
  );
  return { range, taken } satisfies Slot;
}

/** The events that the receiver of a `callbacks.add` is typed with. */
export function typedEventsOf({ program }: LoadedFile, { node: call }: Written): string[] {
  if (!isMethodCall(call)) return [];
  const checker = program.getTypeChecker();
  const events = eventsTypeOf(checker, checker.getTypeAtLocation(receiverOf(call)));
  return events?.getProperties().map(({ name }) => name) ?? [];
}
