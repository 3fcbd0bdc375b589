import ts from 'typescript';
import type { Difference } from '../model.js';
import { hasHiddenMembers, isKnown, isVague, membersOf } from './queries.js';
import { textOf } from './text.js';

/** Types whose first argument is the type of their items. */
const COLLECTION =
  /^((Readonly)?(Array|Set)|(Async)?(Iterable|IterableIterator|IteratorObject|Generator)|(Array|Set|Map)Iterator)$/;

const DEEPEST = 6;

const EACH_ITEM = '[]';

/**
 * The smallest thing that keeps a `given` value from being a `wanted` one. It is milder than the
 * compiler: where no member is missing or of another kind, the program works, and there is none.
 * `isInferred` says that `given` was widened from what is written, as `'new'` is to `string`.
 */
export function differenceBetween(
  checker: ts.TypeChecker,
  given: ts.Type,
  wanted: ts.Type,
  isInferred: boolean,
  path: readonly string[] = [],
): Difference | undefined {
  if (path.length > DEEPEST || !isKnown(given) || !isKnown(wanted)) return undefined;
  if (checker.isTypeAssignableTo(given, wanted)) return undefined;
  const texts = () => ({ given: textOf(checker, given), wanted: textOf(checker, wanted) });
  const mismatch = (): Difference => ({ kind: 'type', path, ...texts() });
  const against = (one: ts.Type, other: ts.Type) =>
    differenceBetween(checker, one, other, isInferred, path);

  if (given.isUnion()) {
    const first = firstOf(given.types, (member) => against(member, wanted));
    return first?.path.length === path.length ? mismatch() : first;
  }
  if (isVague(given) && membersOf(wanted).some(isObject)) return undefined;
  if (isInferred && checker.isTypeAssignableTo(given, checker.getBaseTypeOfLiteralType(wanted)))
    return undefined;
  if (wanted.isUnion()) {
    const differences = wanted.types.filter(isObject).map((member) => against(given, member));
    if (differences.includes(undefined)) return undefined;
    const inItems = differences.find((one) => one?.path[path.length] === EACH_ITEM);
    if (inItems) return inItems;
    return differences.length === 1 && isObject(given) ? differences[0] : mismatch();
  }
  if (!isObject(given) || !isObject(wanted)) return mismatch();
  if (isInferred && checker.isArrayType(given) && checker.isTupleType(wanted)) return undefined;

  const missing = wanted
    .getProperties()
    .find(
      (member) => !(member.flags & ts.SymbolFlags.Optional) && !memberLike(checker, given, member),
    );
  const [givenItem, wantedItem] = [itemTypeOf(checker, given), itemTypeOf(checker, wanted)];
  if (!missing && givenItem && wantedItem) {
    const inItem = differenceBetween(checker, givenItem, wantedItem, isInferred, [
      ...path,
      EACH_ITEM,
    ]);
    return inItem?.kind === 'type' && inItem.path.length === path.length + 1 ? mismatch() : inItem;
  }
  if (isBuiltIn(checker, wanted) || (missing && isBuiltIn(checker, given))) return mismatch();
  if (missing && /^(__@|#)/.test(missing.name)) return mismatch();
  if (missing && !hasHiddenMembers(checker, given))
    return { kind: 'missing', path: [...path, missing.name], ...texts() };

  return firstOf(wanted.getProperties(), (member) => {
    const own = memberLike(checker, given, member);
    if (!own) return undefined;
    const declaration = own.valueDeclaration;
    const isWidened = declaration !== undefined && !('type' in declaration && declaration.type);
    const [ownType, wantedType] = [checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(member)];
    const isLiteral = isWidened && !ts.isJSDocPropertyLikeTag(declaration);
    return differenceBetween(checker, ownType, wantedType, isLiteral, [...path, member.name]);
  });
}

function firstOf<Item>(items: readonly Item[], find: (item: Item) => Difference | undefined) {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

const isObject = (type: ts.Type): boolean =>
  type.isIntersection() ? type.types.every(isObject) : (type.flags & ts.TypeFlags.Object) !== 0;

const memberLike = (checker: ts.TypeChecker, type: ts.Type, { escapedName }: ts.Symbol) =>
  checker.getPropertyOfType(type, ts.unescapeLeadingUnderscores(escapedName)) ??
  type.getProperties().find((member) => member.escapedName === escapedName);

/** A `Map`, a tuple or a function is told as a whole, not by the first method that it lacks. */
function isBuiltIn(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (checker.isTupleType(type) || type.getCallSignatures().length > 0) return true;
  const file =
    type.isClassOrInterface() || 'typeArguments' in type
      ? type.getSymbol()?.declarations?.[0]?.getSourceFile()
      : undefined;
  return file !== undefined && /\/lib\.[^/]*d\.ts$/.test(file.fileName);
}

function itemTypeOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  if (checker.isTupleType(type)) return undefined;
  const isCollection = isBuiltIn(checker, type) && COLLECTION.test(type.getSymbol()?.name ?? '');
  return isCollection ? checker.getTypeArguments(type as ts.TypeReference)[0] : undefined;
}

/** Whether some member of a union has no difference. */
export const partlyFits = (checker: ts.TypeChecker, given: ts.Type, wanted: ts.Type): boolean =>
  membersOf(given).some((member) => !differenceBetween(checker, member, wanted, true));
