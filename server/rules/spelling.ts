import { isOpposite, nearest, spellingDistance } from '../../runtime/shared/nearest.js';
import { isSpelledOnce, rename } from '../analysis/edits/names.js';
import type { Key, Name } from '../analysis/model.js';
import type { Fault } from './rule.js';
import { fix, link } from './wording.js';

const sorted = (text: string): string => text.toLowerCase().split('').sort().join('');

/** The letters that must change, where two that are swapped count as one. */
function slipsBetween(text: string, meant: string): number {
  const distance = spellingDistance(text, meant);
  return distance === 2 && sorted(text) === sorted(meant) ? 1 : distance;
}

/** The candidate that `text` may be a slip or another word for. Nothing if none is like it. */
export function likelyMeant(
  text: string,
  candidates: readonly string[],
  synonyms: Readonly<Record<string, string>> = {},
): string | undefined {
  const isLike = (word: string): boolean => {
    const [short, long] = [text, word]
      .map((one) => one.toLowerCase())
      .sort((a, b) => a.length - b.length);
    if (isOpposite(text, word)) return false;
    return (
      slipsBetween(text, word) <= Math.max(1, long.length / 3) ||
      (short.length > 3 && long.includes(short))
    );
  };
  const near = candidates.filter(isLike);
  const nearSynonyms = Object.entries(synonyms).filter(([word]) => isLike(word));
  if (near.length + nearSynonyms.length === 0) return undefined;
  return nearest(text, near, Object.fromEntries(nearSynonyms));
}

/** Whether `text` is `meant` with one letter wrong inside. `items` and `item`, `get` and `set`, or `v1` and `v2`, are two words. */
export function isSlipFor(text: string, meant: string): boolean {
  const slips = slipsBetween(text, meant);
  const isInside = text[0] === meant[0] && !text.startsWith(meant) && !meant.startsWith(text);
  const isNumbered = text.replace(/\d/g, '') === meant.replace(/\d/g, '');
  return slips === 0 || (slips === 1 && meant.length > 2 && isInside && !isNumbered);
}

/** The same explanation for each of `names`. */
export const explaining = (names: readonly string[], sentence: string): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, sentence]));

interface Vocabulary {
  readonly words: readonly string[];
  readonly synonyms?: Readonly<Record<string, string>>;
  /** Says that the name is wrong, without a full stop. */
  readonly problem: string;
  /** What to say when no word is like it. */
  readonly otherwise: string;
  /** What to say of particular names, which are no slips. */
  readonly explained?: Readonly<Record<string, string>>;
  /** The names beside it, which it cannot be changed to. */
  readonly siblings?: readonly Name[];
  /** Whether the words are all that there can be, so that a mere slip has one cure. */
  readonly isFixed?: boolean;
}

/** The fault of a name that is none of the words, with the fix that spells it right. */
export function misspelt(name: Key, vocabulary: Vocabulary): Fault | undefined {
  const {
    words,
    synonyms,
    problem,
    otherwise,
    explained = {},
    siblings = [],
    isFixed = false,
  } = vocabulary;
  const { text, range, shownAt } = name;
  const explanation = Object.hasOwn(explained, text) ? explained[text] : undefined;
  const meant = explanation ? undefined : likelyMeant(text, words, synonyms);
  if (name.isDoubtful && !meant && !explanation) return undefined;
  const isHere = range.file === shownAt.file;
  const related = [isHere ? undefined : link(range, `'${text}' is written here.`)];
  if (!meant)
    return {
      at: shownAt,
      origin: range,
      message: `${problem}. ${explanation ?? otherwise}`,
      related,
    };

  const rivals = siblings.filter(
    (other) => other !== name && likelyMeant(other.text, words, synonyms) === meant,
  );
  const isTaken = rivals.some(
    (other) => other.text === meant && other.node.parent.parent === name.node.parent.parent,
  );
  const slips = slipsBetween(text, meant);
  // In a short word one letter makes another word: `none` is no slip for `done`.
  const isSlip = slips === 0 || (slips === 1 && meant.length > 4);
  const safe = isFixed && isHere && isSlip && rivals.length === 0 && isSpelledOnce(name);
  return {
    at: shownAt,
    origin: range,
    message: `${problem}. Did you mean '${meant}'?`,
    related,
    fixes: [fix(`Change to '${meant}'`, isTaken ? undefined : rename(name, meant), safe)],
  };
}
