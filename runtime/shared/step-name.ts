import { definitionOf } from './pipeline-definition.js';

/** Where a stand-in for a step keeps its label. */
export const LABEL = Symbol.for('chainscope.label');

export interface Label {
  readonly name: string | undefined;
  /** The user's own step. The library's ready-made steps have none. */
  readonly step?: unknown;
  /** What to call in place of `step`, which takes other arguments. */
  readonly adapter?: unknown;
}

export const labelOf = (step: unknown): Label | undefined =>
  (step as { [LABEL]?: Label } | undefined)?.[LABEL];

/** What to call for a step that may be labelled. */
export function unwrap(step: unknown): unknown {
  const label = labelOf(step);
  return label?.adapter ?? label?.step ?? step;
}

/** A step's label, or else the name of its function or class. */
export function ownName(step: unknown): string | undefined {
  const label = labelOf(step);
  if (label) return label.name;
  if (typeof step === 'string') return step;
  const pipeline = definitionOf(step);
  if (pipeline) return pipeline.name;
  const name: unknown = (typeof step === 'object' ? step?.constructor : (step as Label))?.name;
  if (typeof name !== 'string' || name === 'Object') return undefined;
  return name.replace(/^(bound )+/, '') || undefined;
}

/** What traces and errors call a step. JavaScript names `{ before() {} }` by its key: that is no name. */
export function stepName(step: unknown, list: string, index: number): string {
  const name = ownName(step);
  return name && (name !== list || labelOf(step)) ? name : `${list}[${index}]`;
}
