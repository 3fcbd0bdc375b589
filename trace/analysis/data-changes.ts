import type { Preview } from '../../runtime/tracing/span.js';

/** What a step did to one value. The root's key is empty. */
export interface Change {
  key: string;
  state: 'same' | 'changed' | 'added' | 'removed';
  before?: Preview;
  after?: Preview;
  /** When both sides are objects, or both are arrays. */
  children?: Change[];
}

type Fields = Record<string, Preview>;

/** Compares a step's input with its output. The reader bounds how deep a preview is. */
export function dataChanges(
  before: Preview | undefined,
  after: Preview | undefined,
  key = '',
): Change {
  if (before === undefined) return { key, state: after === undefined ? 'same' : 'added', after };
  if (after === undefined) return { key, state: 'removed', before };
  const children = changesInside(before, after);
  if (!children) return { key, state: before === after ? 'same' : 'changed', before, after };
  const state = children.every((child) => child.state === 'same') ? 'same' : 'changed';
  return { key, state, before, after, children };
}

function changesInside(before: Preview, after: Preview): Change[] | undefined {
  if (Array.isArray(before) && Array.isArray(after)) return itemChanges(before, after);
  if (!isObject(before) || !isObject(after)) return undefined;
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].map((key) => dataChanges(own(before, key), own(after, key), key));
}

const isObject = (value: Preview): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const own = (fields: Fields, key: string) => (Object.hasOwn(fields, key) ? fields[key] : undefined);

/** Items that both end with are paired, so that one taken from the front does not change them all. */
function itemChanges(before: Preview[], after: Preview[]): Change[] {
  const isSame = (a?: Preview, b?: Preview) => JSON.stringify(a) === JSON.stringify(b);
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && isSame(before[head], after[head])) head++;
  let tail = 0;
  while (head + tail < shorter && isSame(before.at(-1 - tail), after.at(-1 - tail))) tail++;

  const [beforeFront, afterFront] = [before, after].map((all) => all.slice(0, all.length - tail));
  const front = Array.from({ length: Math.max(beforeFront.length, afterFront.length) }, (_, at) =>
    dataChanges(beforeFront[at], afterFront[at], String(at)),
  );
  const back = after
    .slice(afterFront.length)
    .map((item, at) => dataChanges(item, item, String(afterFront.length + at)));
  return [...front, ...back];
}
