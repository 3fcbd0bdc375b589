import type { Rule } from './rule.js';
import { misspelt } from './spelling.js';
import { code, link, listed } from './wording.js';

export const unknownEvent: Rule = {
  id: 'unknown-event',
  severity: 'warning',
  summary: "A callback for an event that its source's class never runs.",
  fix: 'Nearest event',
  *check({ callbacks, file }) {
    for (const { event, source, isDeclared } of callbacks) {
      if (!event?.text || !source) continue;
      // A class that declares the event for other files may have it run by one that is not loaded.
      if (isDeclared && source.declaredAt?.file !== file) continue;
      if (!source.neverRuns(event.text)) continue;
      const events = [...new Set(source.runs.flatMap(({ eventNames }) => eventNames ?? []))];
      const fault = misspelt(event, {
        words: events,
        problem: `${code(source.name)} never runs '${event.text}', so this callback is never called`,
        otherwise: `It runs ${listed(
          events.map((name) => `'${name}'`),
          'and',
        )}.`,
      });
      const runs = source.runs.map((run) => link(run.event?.range, `It runs '${run.name}' here.`));
      yield fault && { ...fault, related: runs };
    }
  },
};
