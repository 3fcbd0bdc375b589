import { CALLBACK_STAGES, PHASES } from '../../runtime/events/phases.js';
import { POLICY_KEYS } from '../../runtime/events/policy.js';
import {
  keySlotAt,
  stringSlotAt,
  typedEventsOf,
  type Slot,
} from '../analysis/cursor/completion-slots.js';
import type { EventSource, KeyedObject, Name } from '../analysis/model.js';
import type { Place } from '../files/lines.js';
import type { SourceView } from '../analysis/source-view.js';
import { eventRunsOf } from './event-uses.js';
import { momentDocs, policyDocs, type KeyDocs } from './key-docs.js';
import { code } from './markdown.js';

interface Choice extends KeyDocs {
  kind: 'key' | 'stage' | 'event';
  label: string;
}

export interface Completion extends Choice {
  /** What the label replaces. */
  range: Place['range'];
}

const HOOK_KEYS = PHASES.map((label): Choice => ({ kind: 'key', label, ...momentDocs(label) }));
const POLICIES = POLICY_KEYS.map((label): Choice => ({ kind: 'key', label, ...policyDocs(label) }));
const STAGES = CALLBACK_STAGES.map((label): Choice => ({
  kind: 'stage',
  label,
  ...momentDocs(label),
}));

/** The events of a source, but for the half-typed one itself. */
function eventChoices(
  source: EventSource | undefined,
  typing: Name,
  typed: readonly string[] = [],
): Choice[] {
  const run = (source?.runs ?? []).flatMap(({ event }) =>
    event && event.node !== typing.node ? [event.text] : [],
  );
  const owner = source?.name ?? 'the source';
  return [...new Set([...typed, ...run])].map((label) => ({
    kind: 'event',
    label,
    detail: `event of ${owner}`,
    docs: run.includes(label)
      ? `Run by ${code(owner)}.`
      : `Declared in the callbacks of ${code(owner)}.`,
  }));
}

/** What can be typed at an offset, in the order to show it, less what TypeScript offers there. */
export function completionsAt(view: SourceView, offset: number): Completion[] {
  const { loaded, model } = view;
  const fill = (slot: Slot | undefined, choices: () => Choice[]): Completion[] =>
    slot
      ? choices()
          .filter(({ label }) => !slot.taken.includes(label))
          .map((choice) => ({ ...choice, range: view.rangeOf(slot.range) }))
      : [];
  const inKeys = (objects: readonly KeyedObject[], choices: Choice[]) =>
    objects
      .flatMap(({ literals }) => literals)
      .filter(({ range }) => view.isAt(range, offset))
      .map((literal) => fill(keySlotAt(loaded, literal, offset), () => choices));
  const inString = (name: Name | undefined, choices: (name: Name) => Choice[]) =>
    name ? fill(stringSlotAt(loaded, name, offset), () => choices(name)) : [];

  const offers = [
    ...inKeys(model.hookObjects, HOOK_KEYS),
    ...inKeys(model.policyObjects, POLICIES),
    ...model.callbacks.flatMap((callback) => [
      inString(callback.stage, () => STAGES),
      inString(callback.event, (name) => {
        const typed = typedEventsOf(loaded, callback);
        return eventChoices(callback.source, name).filter(({ label }) => !typed.includes(label));
      }),
    ]),
    ...eventRunsOf(model).map((run) =>
      inString(run.event, (name) =>
        eventChoices(run.source, name, run.source?.declaredEvents?.names),
      ),
    ),
  ];
  return offers.find((completions) => completions.length > 0) ?? [];
}
