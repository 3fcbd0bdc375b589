// Words what a step with no annotations lacks in its input.
import { rename } from '../analysis/edits/names.js';
import type { Lack, Step } from '../analysis/model.js';
import type { Fault } from './rule.js';
import { isSlipFor, likelyMeant } from './spelling.js';
import { code, fix, isWithin, link, memberPath } from './wording.js';

/** The member that the step may have meant. */
function meantBy({ path, others, problem }: Lack): string | undefined {
  return problem === 'missing' ? likelyMeant(path.at(-1) ?? '', others) : undefined;
}

function isSure(lack: Lack): boolean {
  const meant = lack.needs === 'nothing' ? undefined : meantBy(lack);
  if (lack.needs === 'slip') return meant !== undefined && isSlipFor(lack.path.at(-1) ?? '', meant);
  return lack.needs === 'nothing' || meant !== undefined;
}

/** The first thing that a step is sure to lack. */
export const lackOf = (step: Step): Lack | undefined => step.lacks.find(isSure);

function sentenceOf({ name }: Step, lack: Lack, giving: string): string {
  const { problem, path, member, given, holder } = lack;
  const isInItems = path[0] === '[]';
  const read = (names: readonly string[]): string =>
    isInItems ? `${code(memberPath(names.slice(1)))} of each item` : code(memberPath(names));
  const but = `but ${giving} ${given === 'nothing' ? given : code(given)}`;
  if (problem === 'missing') {
    const where =
      isInItems && path.length === 2
        ? 'whose items have'
        : path.length > 1
          ? `where ${code(holder)} has`
          : 'which has';
    return `${code(name)} reads ${read(path)}, ${but}, ${where} none.`;
  }
  const isWhole = path.length === (isInItems ? 1 : 0);
  const part = isWhole ? (isInItems ? 'each item' : 'its input') : read(path);
  const does = member
    ? `reads ${read([...path, member])}`
    : `${problem === 'not-iterable' ? 'loops over' : 'uses'} ${part}`;
  const what = holder === 'nothing' ? holder : code(holder);
  return `${code(name)} ${does}, ${but}${path.length > 0 ? `, where ${part} is ${what}` : ''}.`;
}

/** The fault of a step that lacks something. `giving` says where its input comes from. */
export function faultOfLack(
  step: Step,
  lack: Lack,
  giving: string,
): Fault & Required<Pick<Fault, 'related' | 'fixes'>> {
  const meant = meantBy(lack);
  const { range, shownAt, body } = step;
  const isInPlace = body?.isInline && [shownAt, lack.range].every((one) => isWithin(one, range));
  return {
    at: isInPlace ? (lack.name ?? lack).range : shownAt,
    message: `${sentenceOf(step, lack, giving)}${meant ? ` Did you mean '${meant}'?` : ''}`,
    related: [isInPlace ? undefined : link(lack.range, 'It is read here.')],
    fixes: [fix(`Change to '${meant}'`, meant && lack.name ? rename(lack.name, meant) : undefined)],
  };
}
