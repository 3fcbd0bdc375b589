import { lineageOf } from '../analysis/cursor/chain-syntax.js';
import type { Callback, EventRun, FileModel } from '../analysis/model.js';
import type { Place } from '../files/lines.js';
import type { SourceView } from '../analysis/source-view.js';

/** An event of one class. It is plain data, so it can be looked for in other projects. */
export interface EventIdentity {
  name: string;
  lineage: string[];
}

export interface EventUses {
  runs: Place[];
  callbacks: Place[];
}

export const eventRunsOf = ({ chains }: FileModel): EventRun[] =>
  chains.filter((chain) => chain.kind === 'event');

/** The event whose name is at an offset, in a run or in a `callbacks.add`. */
export function eventAt(view: SourceView, offset: number) {
  const isHere = ({ event }: EventRun | Callback) => view.isAt(event?.shownAt, offset);
  const run = eventRunsOf(view.model).find(isHere);
  const { event, source } = run ?? view.model.callbacks.find(isHere) ?? {};
  if (!event?.text || !source) return undefined;
  return { name: event.text, lineage: lineageOf(source), isRun: run !== undefined };
}

/** Where one file runs the event, and where it adds callbacks to it. */
export function usesIn(view: SourceView, { name, lineage }: EventIdentity): EventUses {
  function placesOf({ event, source }: EventRun | Callback): Place[] {
    if (event?.text !== name || !source) return [];
    // One class must be, or extend, the other. Sharing a base does not share events.
    const other = lineageOf(source);
    const isRelated = other.includes(lineage[0]) || lineage.includes(other[0]);
    return isRelated ? [view.placeOf(event.shownAt)] : [];
  }
  return {
    runs: eventRunsOf(view.model).flatMap(placesOf),
    callbacks: view.model.callbacks.flatMap(placesOf),
  };
}

/** The files worth parsing for an event: those that spell its name, or a constant that holds it. */
export function filesMentioning(name: string, texts: ReadonlyMap<string, string>): string[] {
  const spellings = new Set([name]);
  for (const text of texts.values()) {
    if (!text.includes(name)) continue;
    for (const [, constant, value] of text.matchAll(/\b(\w+)\s*[:=]\s*['"`]([^'"`\n]*)/g)) {
      if (value === name) spellings.add(constant);
    }
  }
  const words = [...spellings];
  return [...texts]
    .filter(
      ([, text]) =>
        /\brun|\.add\b|chainscope/.test(text) && words.some((word) => text.includes(word)),
    )
    .map(([file]) => file);
}
