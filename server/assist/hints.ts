import { endOfStep } from '../analysis/cursor/chain-syntax.js';
import type { Position } from '../files/lines.js';
import type { SourceView } from '../analysis/source-view.js';
import { shortened } from './markdown.js';

export interface Hint {
  position: Position;
  label: string;
  /** The whole type, where the label had to be cut. */
  tooltip?: string;
}

const WIDEST_TYPE = 40;

/** The output type of each pipeline stage that ends between two offsets. */
export function hintsIn(view: SourceView, start: number, end: number): Hint[] {
  const { file, chains } = view.model;
  const hints = new Map<number, Hint>();
  for (const step of chains.flatMap(({ kind, steps }) => (kind === 'pipeline' ? steps : []))) {
    const offset = endOfStep(view.loaded, step);
    if (step.isInherited || offset < start || offset > end || !step.output) continue;
    const { text } = step.output;
    const shown = shortened(text, WIDEST_TYPE);
    const position = view.linesOf(file).positionAt(offset);
    // An imported list shows all its stages at its one name, where the last has the last word.
    hints.set(offset, {
      position,
      label: `→ ${shown}`,
      tooltip: shown === text ? undefined : text,
    });
  }
  return [...hints.values()];
}
