import type { EventSource, Name } from '../analysis/model.js';
import type { Fault, Rule } from './rule.js';
import { likelyMeant, misspelt } from './spelling.js';
import { code, link } from './wording.js';

export const unknownProperty: Rule = {
  id: 'unknown-property',
  severity: 'error',
  summary: 'A `CommonEvents` name that the source lacks.',
  fix: 'Nearest name',
  *check({ chains }) {
    for (const chain of chains) {
      if (chain.kind !== 'event' || !chain.commonEvent || !chain.source) continue;
      const { commonEvent, source } = chain;
      for (const name of commonEvent.members) {
        const fault = faultOf(name, commonEvent.helper, source, commonEvent.members);
        const declared = link(source.declaredAt, `${code(source.name)} is declared here.`);
        if (fault) yield { ...fault, related: [...(fault.related ?? []), declared] };
      }
    }
  },
};

function faultOf(
  name: Name,
  helper: string,
  source: EventSource,
  siblings: readonly Name[],
): Fault | undefined {
  const { members } = source;
  if (!members || !name.text || members.includes(name.text)) return undefined;
  const problem = `${code(source.name)} has no property '${name.text}'`;
  // A getter is handed its value, and never touches the source.
  if (helper === 'getter' && ['#', '_'].some((mark) => members.includes(mark + name.text)))
    return undefined;
  if (members.includes(`#${name.text}`)) {
    const reason = `${code(`CommonEvents.${helper}`)} cannot reach ${code(`#${name.text}`)}`;
    return { at: name.shownAt, message: `${problem}, and ${reason}. Write a hook that does.` };
  }
  const words = members.filter(
    (member) => !/^(#|__@)/.test(member) && !source.methods.includes(member),
  );
  if (source.isExtensible && !isSlipAmong(name.text, words)) return undefined;
  return misspelt(name, {
    words,
    problem,
    otherwise: 'Declare it, or correct the name.',
    siblings,
  });
}

/** Where a new property needs no declaration, `tags` beside `addTags` is no slip. */
function isSlipAmong(text: string, words: readonly string[]): boolean {
  const alike = words.filter((word) => Math.abs(word.length - text.length) < 2);
  return likelyMeant(text, alike) !== undefined;
}
