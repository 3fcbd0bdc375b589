import type { Difference, Edit, EventRun, Range, Step, ValueType } from '../analysis/model.js';
import type { Fix, Related } from './rule.js';

export const code = (text: string): string => `\`${text}\``;

export function listed(items: readonly string[], last: 'and' | 'or'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;
}

export const counted = (count: number, noun: string): string =>
  `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;

export const eventOf = ({ name }: EventRun): string => (name ? `the event '${name}'` : 'the event');

export const valueOf = (type: ValueType): string => (type.isNothing ? 'nothing' : code(type.text));

export const memberPath = (path: readonly string[]): string =>
  path.join('.').replaceAll('.[]', '[]');

/** A type that is longer than this hides the one member that matters. */
const LONGEST_TYPE = 48;

/**
 * Names both sides and the smallest difference. `giving` says where the value comes from:
 * "`addTax` needs `total`, but `parse` before it returns `Draft`, which has none."
 */
export function clash(
  needing: string,
  giving: string,
  given: ValueType,
  difference: Difference,
  to = '',
): string {
  const { kind, path, wanted } = difference;
  const isLong = path.length > 0 && given.text.length > LONGEST_TYPE;
  const value = isLong ? (path[0] === '[]' ? 'a list' : 'an object') : valueOf(given);
  const but = `but ${giving} ${value}${to && ` to ${to}`}`;
  if (path.length === 0) return `${needing} ${code(wanted)}, ${but}.`;
  const isInItems = path[0] === '[]';
  const member = code(memberPath(path.slice(isInItems ? 1 : 0)));
  const needed = isInItems ? `${member} in each item` : member;
  if (kind === 'type')
    return `${needing} ${needed} to be ${code(wanted)}, ${but}, where it is ${code(difference.given)}.`;
  const isWhole =
    difference.given === given.text || path.length > 1 || difference.given.length > LONGEST_TYPE;
  const lacking = isInItems
    ? 'whose items have'
    : isWhole
      ? 'which has'
      : `where ${code(difference.given)} has`;
  return `${needing} ${needed}, ${but}, ${lacking} none.`;
}

export const link = (range: Range | undefined, message: string): Related | undefined =>
  range && { file: range.file, start: range.start, end: range.end, message };

/** A link to a step's function, unless that is written right where the step is. */
export const linkToBody = ({ body, name }: Step): Related | undefined =>
  body?.isInline ? undefined : link(body?.range, `${code(name)} is defined here.`);

export const fix = (
  title: string,
  edits: readonly Edit[] | undefined,
  safe = false,
): Fix | undefined => edits && { title, edits, safe };

/** For a function that makes a step, and is listed in its place. */
export const uncalled = ({ name }: Step, what: string): string =>
  `${code(name)} returns a function, so it is not ${what} but makes one. Call it: ${code(`${name}(…)`)}.`;

export const isWithin = (inner: Range | undefined, outer: Range): inner is Range =>
  inner?.file === outer.file && outer.start <= inner.start && inner.end <= outer.end;
