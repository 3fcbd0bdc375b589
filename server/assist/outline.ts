import type { Chain, Step } from '../analysis/model.js';
import type { Place } from '../files/lines.js';
import type { SourceView } from '../analysis/source-view.js';

export interface OutlineItem {
  kind: 'event' | 'chain' | 'step';
  name: string;
  detail?: string;
  range: Place['range'];
  /** The part of `range` to select. */
  selectionRange: Place['range'];
  children: OutlineItem[];
}

/** An outline item out of its tree. */
export interface FoundSymbol extends Pick<OutlineItem, 'kind' | 'name'> {
  container?: string;
  place: Place;
}

const KINDS: Record<Chain['kind'], string> = {
  event: 'event',
  pipeline: 'pipeline',
  builder: 'pipeline builder',
  middleware: 'middleware pipeline',
  links: 'chain of links',
};

export const describeChain = ({ kind }: Chain): string => KINDS[kind];

/** Editors refuse a symbol whose name is blank. */
const nameOr = (name: string | undefined, fallback: string) => (name?.trim() ? name : fallback);

/** The chains of a file, each with its own steps. */
export function outlineOf(view: SourceView): OutlineItem[] {
  function stepItems({ name, phase, shownAt, isInherited }: Step): OutlineItem[] {
    if (!shownAt || isInherited) return [];
    const range = view.rangeOf(shownAt);
    return [
      {
        kind: 'step',
        name: nameOr(name, 'step'),
        detail: phase,
        range,
        selectionRange: range,
        children: [],
      },
    ];
  }

  return view.model.chains.map((chain) => {
    const { range, head } = chain;
    const [start, end] = [Math.min(range.start, head.start), Math.max(range.end, head.end)];
    const source = chain.kind === 'event' && chain.source;
    return {
      kind: chain.kind === 'event' ? 'event' : 'chain',
      name: nameOr(chain.name, `(${describeChain(chain)})`),
      detail: source ? `event of ${source.name}` : describeChain(chain),
      range: view.rangeOf({ ...range, start, end }),
      selectionRange: view.rangeOf(head),
      children: chain.steps.flatMap(stepItems),
    };
  });
}

export function flatten(file: string, outline: readonly OutlineItem[]): FoundSymbol[] {
  const toSymbol = ({ kind, name, selectionRange: range }: OutlineItem, container?: string) => ({
    kind,
    name,
    container,
    place: { file, range },
  });
  return outline.flatMap((chain) => [
    toSymbol(chain, chain.detail),
    ...chain.children.map((step) => toSymbol(step, chain.name)),
  ]);
}
