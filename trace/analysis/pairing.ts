import { hashOf } from '../store/pool.js';
import { NONE } from '../store/vocabulary.js';
import type { Statistics, StepStatistics } from './statistics.js';

const fileName = ({ location }: StepStatistics) => location?.file.split(/[\\/]/).at(-1);

/** Edits move lines and machines move files, so a place only tells steps of one name apart. */
const CLOSEST_FIRST = [
  (step: StepStatistics) => `${fileName(step)}:${step.location?.line}:${step.location?.column}`,
  fileName,
  () => '',
];

/** For each row of `afters`, the row of `befores` that is the same step, or `NONE`. */
export function paired(befores: Statistics, afters: Statistics): Int32Array {
  const find = finderIn(befores);
  const namesakes = new Map<number, { before: number[]; after: number[] }>();
  const groupOf = (leader: number) => {
    if (!namesakes.has(leader)) namesakes.set(leader, { before: [leader], after: [] });
    return namesakes.get(leader)!;
  };
  for (let row = 0; row < befores.size; row++) {
    const leader = find(befores, row);
    if (leader !== row) groupOf(leader).before.push(row);
  }

  const partners = new Int32Array(afters.size).fill(NONE);
  for (let row = 0; row < afters.size; row++) {
    const leader = find(afters, row);
    if (leader === NONE) continue;
    if (namesakes.has(leader) || afters.rows.hasNamesake(row)) groupOf(leader).after.push(row);
    else partners[row] = leader;
  }

  for (let { before, after } of namesakes.values()) {
    for (const placeOf of CLOSEST_FIRST) {
      const free = new Map<string | undefined, number[]>();
      for (const row of before.reverse()) {
        const place = placeOf(befores.at(row));
        if (!free.get(place)?.push(row)) free.set(place, [row]);
      }
      for (const row of after) partners[row] = free.get(placeOf(afters.at(row)))?.pop() ?? NONE;
      before = [...free.values()].flat().sort((a, b) => a - b);
      after = after.filter((row) => partners[row] === NONE);
    }
  }
  return partners;
}

/**
 * Finds the first row of `own` with the chain, phase, kind and name of a given row, and takes in
 * one of its own that it lacks. A `Map` would need a key for each, and those outweigh the trace.
 */
function finderIn(own: Statistics) {
  const mask = 2 ** Math.ceil(Math.log2(own.size * 2 + 1)) - 1;
  /** A row, plus one. */
  const slots = new Int32Array(mask + 1);
  const hashes = new Int32Array(mask + 1);
  return (steps: Statistics, row: number): number => {
    const { rows } = steps;
    const hash = hashOf(rows.name(row)) ^ Math.imul(hashOf(rows.chain(row) ?? ''), 31);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const found = slots[slot] - 1;
      if (found === NONE) {
        if (steps !== own) return NONE;
        slots[slot] = row + 1;
        hashes[slot] = hash;
        return row;
      }
      const isSame =
        hashes[slot] === hash &&
        own.rows.name(found) === rows.name(row) &&
        own.rows.chain(found) === rows.chain(row) &&
        own.rows.phase(found) === rows.phase(row) &&
        own.kind(found) === steps.kind(row);
      if (isSame) return found;
    }
  };
}
