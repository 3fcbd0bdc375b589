// Holds what code does with a value against the shape that the value has.
import ts from 'typescript';
import { spellingDistance } from '../../../runtime/shared/nearest.js';
import type { Lack } from '../model.js';
import { lastNameOf, written } from '../source/syntax.js';
import { shown, valueAt } from '../source/values.js';
import { changedBy, mayHave, namesIn, partOf, textOfShape, type Shape } from './shape.js';
import {
  isDeferred,
  isDemanding,
  isTested,
  reachOf,
  refusesWithout,
  timeOf,
  type Usage,
} from './usage.js';
import { AWAITED, isEffect, isSamePath, ITEM, type Path, type Use } from './use.js';

/** Whether a use comes before anything else may have given the value what it reads. */
function comesFirst(use: Use, { root, sharedFrom = Infinity }: Usage): boolean {
  return sharedFrom === Infinity || timeOf(use, root) <= sharedFrom;
}

function problemOf(use: Use, holder: Shape | undefined, part: Shape | undefined) {
  const name = use.path.at(-1);
  const isMissing = holder && holder.kind !== 'nothing' && name && !mayHave(holder, name);
  if (isMissing) return 'missing';
  if (!part || !isDemanding(use)) return undefined;
  if (part.kind === 'nothing') return use.kind === 'compute' && name ? undefined : 'nothing';
  const isIterable =
    /array|string|Map|Set/.test(part.kind) ||
    (part.kind === 'object' && (part.lists !== 'all' || part.typeText));
  if (use.kind === 'iterate') return isIterable ? undefined : 'not-iterable';
  const isPromised = part.kind === 'promise' && use.kind === 'compute';
  return isPromised ? 'promised' : undefined;
}

/** Whether a member is only passed on among others, as an optional field of a record is. */
function isOneAmongOthers({ path }: Use, { uses }: Usage, holder: Shape): boolean {
  const own = uses.filter((use) => isSamePath(use.path, path));
  const isInRecord = ({ node: { parent } }: Use): boolean =>
    ts.isObjectLiteralExpression(parent.parent) && parent.parent.properties.length > 1;
  const readsOthers = namesIn(holder).some((name) => reads(uses, path, name));
  return (
    holder.kind === 'object' && !own.some(isDemanding) && (readsOthers || own.some(isInRecord))
  );
}

/** Whether code uses the member `name` of the holder of what is at `path`. */
const reads = (uses: readonly Use[], path: Path, name: string): boolean =>
  uses.some((use) => isSamePath(use.path, [...path.slice(0, -1), name]));

function proofOf(
  use: Use,
  usage: Usage,
  lacking: Shape,
  isMissing: boolean,
): Lack['needs'] | undefined {
  const isTolerated = isTested(use.path, usage);
  const reach = reachOf(use, usage);
  if (!isMissing) {
    const isPast = reach === 'by-value' || (reach === 'sometimes' && !usage.isExclusive);
    return isTolerated || isPast ? undefined : 'nothing';
  }
  // A middleware that skips some requests, as by their path, still needs the member for all others.
  const isText = ({ path, member }: Use) => partOf(lacking, path[0] ?? member)?.kind === 'string';
  const isInOrder = isTolerated ? refusesWithout(use) : reachOf(use, usage, isText) !== 'by-value';
  const isTooEarly =
    lacking.lists === 'all' &&
    use.path.length === 1 &&
    isInOrder &&
    usage.isAddedLater?.(use.path[0]);
  if (isTooEarly) return 'nothing';
  if (isTolerated) return usage.isExclusive && lacking.lists === 'all' ? 'slip' : undefined;
  if (lacking.lists === 'likely' || reach === 'by-value') return 'slip';
  if (isDeferred(use, usage)) return 'likeness';
  const isPointless =
    usage.isExclusive && !lacking.isSample && !isOneAmongOthers(use, usage, lacking);
  const isSure =
    isPointless || (reach === 'always' && (isDemanding(use) || lacking.kind !== 'object'));
  return isSure ? 'nothing' : 'likeness';
}

/** The name by which a use reads its member. */
function nameOf({ node, path }: Use) {
  const name = lastNameOf(node);
  const isWritten = name !== node && 'text' in name && name.text === path.at(-1);
  return isWritten ? { ...shown(valueAt(name)), text: name.text as string } : undefined;
}

/** What a piece of code reads, calls or loops over, and a value of this shape does not have. */
export function lacksOf(usage: Usage, given: Shape | undefined): Lack[] {
  const { uses, root } = usage;
  if (!given) return [];
  const effects = uses.filter(isEffect).map((use) => ({ use, time: timeOf(use, root) }));
  return uses.flatMap((use): Lack | [] => {
    const { path } = use;
    if (isEffect(use) || (given.kind !== 'nothing' && !comesFirst(use, usage))) return [];
    const time = timeOf(use, root);
    const before = effects.filter((effect) => effect.time < time).map((effect) => effect.use);
    const shape = changedBy(given, before);
    const holder = path.length > 0 ? path.slice(0, -1).reduce(partOf, shape) : undefined;
    const part = path.reduce(partOf, shape);
    const problem = problemOf(use, holder, part);
    const lacking = problem === 'missing' ? holder : part;
    const needs = problem && lacking && proofOf(use, usage, lacking, problem === 'missing');
    if (!problem || !lacking || !needs) return [];
    // Code that reads both `name` and `nickname` means both, but not so `amount` and `ammount`.
    const name = path.at(-1) ?? '';
    const mayBeSlip = (other: string): boolean =>
      spellingDistance(name, other) <= 1 && !other.startsWith(name) && !name.startsWith(other);
    const isMeantToo = (other: string): boolean =>
      reads(uses, path, other) && (isTested(path, usage) || !mayBeSlip(other));
    return {
      ...written(use.node),
      problem,
      path: path.filter((one) => one !== AWAITED),
      member: use.member === ITEM ? undefined : use.member,
      name: nameOf(use),
      given: textOfShape(given),
      holder: textOfShape(lacking),
      others: namesIn(lacking).filter((other) => !isMeantToo(other)),
      needs,
      isOfSample: lacking.isSample ?? false,
    };
  });
}
