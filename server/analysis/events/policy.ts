import ts from 'typescript';
import type { Key } from '../model.js';
import { conditionsOf } from '../source/conditions.js';
import type { Entries } from '../source/keys.js';

/** Whether hooks may get a failure's data, of which no type speaks. */
export const mayGiveFailedData = ({ keys }: Entries): boolean =>
  keys.some(
    ({ text, value }) =>
      text === 'ignoreFailedDataOnJump' && value?.node.kind !== ts.SyntaxKind.TrueKeyword,
  );

function isWait({ text, value, isDoubtful }: Entries['keys'][number]): boolean {
  if (!/^(againDelay|stepTimeout)$/.test(text) || !value || isDoubtful) return false;
  const { node } = value;
  const isSome = ts.isNumericLiteral(node) ? Number(node.text) > 0 : ts.isFunctionLike(node);
  const isOfTable =
    ts.findAncestor(node, ts.isObjectLiteralExpression)?.parent.kind ===
    ts.SyntaxKind.PropertyAssignment;
  return isSome && !isOfTable && conditionsOf(node).length === 0;
}

/** The keys that are sure to make a run wait. Its own policy wins over those that its source gives. */
export function waitsOf(own: Entries | undefined, configured: readonly Entries[]): Key[] {
  const isReplaced = ({ text }: Key) =>
    own && (own.isOpen || own.keys.some((key) => key.text === text));
  const inherited = configured.flatMap(({ keys }) => keys).filter((key) => !isReplaced(key));
  return [...(own?.keys ?? []), ...inherited].filter(isWait);
}
