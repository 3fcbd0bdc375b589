import type { EventRun, EventSource, Name } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { isSlipFor, likelyMeant, misspelt } from './spelling.js';
import { code, link, listed } from './wording.js';

export const unknownEvent: Rule = {
  id: 'unknown-event',
  severity: 'warning',
  summary:
    'A callback for an event that its source never runs, or a run that its `Callbacks` does not list.',
  fix: 'Nearest event',
  *check({ chains, callbacks, file }) {
    for (const chain of chains) if (chain.kind === 'event') yield undeclared(chain);
    for (const { event, source, isDeclared } of callbacks) {
      if (!event?.text || !source) continue;
      // A class that declares the event for other files may have it run by one that is not loaded.
      if (isDeclared && source.declaredAt?.file !== file) continue;
      // The fault is then with the run that has another name.
      if (isDeclared && source.runs.some(undeclared)) continue;
      if (source.neverRuns(event.text)) yield neverRun(event, source);
    }
  },
};

const quoted = (events: readonly string[]): string =>
  listed(
    events.map((name) => `'${name}'`),
    'and',
  );

/** Where other events may be in play, only a slip of one letter is sure to be a fault. */
const isSlipAmong = (text: string, events: readonly string[]): boolean =>
  events.some((meant) => isSlipFor(text, meant));

function neverRun(event: Name, source: EventSource): Fault | undefined {
  const events = [...new Set(source.runs.flatMap(({ eventNames }) => eventNames ?? []))];
  const isRunOutside = source.runs.some(({ wrapper, node }) => wrapper && !source.holds(node));
  if (source.isOpenToCallers && isRunOutside && !isSlipAmong(event.text, events)) return undefined;
  const fault = misspelt(
    { ...event, isDoubtful: source.isOpenToCallers },
    {
      words: events,
      problem: `${code(source.name)} never runs '${event.text}', so this callback is never called`,
      otherwise: `It runs ${quoted(events)}.`,
    },
  );
  const runs = source.runs.map((run) => link(run.event?.range, `It runs '${run.name}' here.`));
  return fault && { ...fault, event: event.text, related: runs };
}

function undeclared(run: EventRun): Fault | undefined {
  const declared = run.namesEvent ? run.source?.declaredEvents : undefined;
  const event = declared && run.event;
  if (!declared || !event?.text || declared.names.includes(event.text)) return undefined;
  // A class may run events that take no callbacks, so it must look as if a listed one were meant.
  const ran = run.source?.runs.flatMap(({ name }) => name ?? []) ?? [];
  const unseen = declared.names.filter((name) => !ran.includes(name));
  const unlisted = ran.filter((name) => !declared.names.includes(name));
  // One that another run misspells is accounted for.
  const unclaimed = unseen.filter((name) => !unlisted.some((one) => likelyMeant(one, [name])));
  const isMeant =
    likelyMeant(event.text, unseen) ??
    (!declared.isInherited && unclaimed.some((name) => run.source?.neverRuns(name)));
  if (!isMeant && !isSlipAmong(event.text, declared.names)) return undefined;
  const fault = misspelt(event, {
    words: declared.names,
    problem: `The callbacks of ${code(run.source?.name ?? '')} have no event '${event.text}', so none is called`,
    otherwise: `They have ${quoted(declared.names)}.`,
  });
  const related = declared.names.map((name) =>
    link(declared.rangeOf(name), `'${name}' is declared here.`),
  );
  return fault && { ...fault, related };
}
