import ts from 'typescript';
import { wantedFor } from '../../../runtime/events/policy.js';
import type { RefusedValue } from '../model.js';
import { changesIn } from '../source/changes.js';
import type { Entries } from '../source/keys.js';
import { isChangedLater } from '../source/lists.js';
import { shown, valuesOf } from '../source/values.js';

/** A value that a run treats as it would that of an expression. */
interface Sample {
  readonly value: unknown;
  readonly text: string;
}

function sampleOf(node: ts.Node): Sample | undefined {
  const text = node.getText();
  if (/^(-?\d[\d.]*|true|false|null)$/.test(text))
    return { value: /\d/.test(text) ? Number(text) : JSON.parse(text), text: `\`${text}\`` };
  if (ts.isStringLiteralLike(node)) return { value: node.text, text: 'a string' };
  if (ts.isTemplateExpression(node) || /^process\.env\.\w+$/.test(text))
    return { value: text, text: 'a string' };
  if (ts.isFunctionLike(node)) return { value: sampleOf, text: 'a function' };
  if (ts.isArrayLiteralExpression(node)) return { value: [], text: 'an array' };
  const isController = ts.isNewExpression(node) && node.expression.getText() === 'AbortController';
  return isController ? { value: {}, text: 'an `AbortController`' } : undefined;
}

/** The values of a policy that a run would refuse. */
export function refusedValuesOf(checker: ts.TypeChecker, policy: Entries): RefusedValue[] {
  const { keys, isOpen } = policy;
  return keys.flatMap((key): RefusedValue | [] => {
    const { text, value, node } = key;
    if (!value || key.isDoubtful) return [];
    const mayBeReplaced =
      isOpen ||
      isChangedLater(node.parent.parent) ||
      keys.slice(keys.indexOf(key) + 1).some((other) => other.text === text) ||
      changesIn(node.getSourceFile()).assignments.some(
        ({ left }) => left.name.text === text && left.name !== node,
      );
    const choices = mayBeReplaced ? [] : valuesOf(checker, value);
    for (const choice of choices) {
      const sample = choice.isDoubtful ? undefined : sampleOf(choice.node);
      // In `limit || 3`, a first choice that is falsy is never the value.
      if (!sample || (choices.length > 1 && !sample.value)) continue;
      const wanted = wantedFor(text, sample.value);
      if (wanted) return { ...shown(value), key: text, given: sample.text, wanted };
    }
    return [];
  });
}
