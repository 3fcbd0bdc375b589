import { lineageOf } from '../analysis/cursor/chain-syntax.js';
import type { AddedCallback, Callback, EventRun, FileModel } from '../analysis/model.js';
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

/** A callback, as a hover shows it. */
export interface CallbackSummary {
  stage: string;
  name: string;
  priority: number;
  file: string;
}

function isOf({ name, lineage }: EventIdentity, { event, source }: EventRun | Callback): boolean {
  if (event?.text !== name || !source) return false;
  // One class must be, or extend, the other. Sharing a base does not share events.
  const other = lineageOf(source);
  return other.includes(lineage[0]) || lineage.includes(other[0]);
}

export const summaryOf = ({ hook, priority }: AddedCallback): CallbackSummary => ({
  stage: hook.phase,
  name: hook.name,
  priority,
  file: hook.range.file,
});

/** The callbacks that one file adds to the event. */
export const callbacksIn = ({ callbacks }: FileModel, event: EventIdentity): CallbackSummary[] =>
  callbacks
    .filter((one) => isOf(event, one))
    .flatMap(({ hook, priority }) => (hook ? summaryOf({ hook, priority }) : []));

/** Where one file runs the event, and where it adds callbacks to it. */
export function usesIn(view: SourceView, identity: EventIdentity): EventUses {
  const placesOf = (use: EventRun | Callback): Place[] =>
    use.event && isOf(identity, use) ? [view.placeOf(use.event.shownAt)] : [];
  return {
    runs: eventRunsOf(view.model)
      .filter(({ namesEvent }) => namesEvent)
      .flatMap(placesOf),
    callbacks: view.model.callbacks
      .filter(({ event }) => event?.shownAt.file === view.model.file)
      .flatMap(placesOf),
  };
}

/** The files worth parsing for an event: those that spell its name, or a constant that holds it. */
export function filesMentioning(name: string, texts: ReadonlyMap<string, string>): string[] {
  // A wrapper may have any name, so a file is told by the string alone.
  const spellings = new Set(["'", '"', '`'].map((quote) => quote + name + quote));
  for (const text of texts.values()) {
    if (!text.includes(name)) continue;
    for (const [, constant, value] of text.matchAll(/\b(\w+)\s*[:=]\s*['"`]([^'"`\n]*)/g)) {
      if (value === name) spellings.add(constant);
    }
  }
  const words = [...spellings];
  return [...texts]
    .filter(([, text]) => words.some((word) => text.includes(word)))
    .map(([file]) => file);
}
