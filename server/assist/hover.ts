import { basename } from 'node:path';
import { CALLBACK_STAGES, isMain, MAIN_PHASES, PHASES } from '../../runtime/events/phases.js';
import { POLICY_KEYS } from '../../runtime/events/policy.js';
import { chainAt, lineageOf } from '../analysis/cursor/chain-syntax.js';
import type { Chain, EventRun, Name, StepList, ValueType } from '../analysis/model.js';
import type { Place } from '../files/lines.js';
import type { SourceView } from '../analysis/source-view.js';
import { summaryOf, type CallbackSummary, type EventIdentity } from './event-uses.js';
import { momentDocs, policyDocs, type KeyDocs } from './key-docs.js';
import { code, codeBlock, shortened } from './markdown.js';
import { describeChain } from './outline.js';

export interface Hover {
  range: Place['range'];
  markdown: string;
}

const MOST_STEPS = 50;
const WIDEST_NAME = 40;
const WIDEST_TYPE = 80;

const typeText = (type: ValueType | undefined) => (type ? shortened(type.text, WIDEST_TYPE) : '?');

function inColumns(rows: string[][]): string[] {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `${first.padEnd(width)}  ${second}`.trimEnd());
}

/** Finds an event's callbacks in the files that the hovered one does not reach. */
type FindCallbacks = (
  event: EventIdentity & { isLoaded(file: string): boolean },
) => CallbackSummary[];

function callbacksOf(
  view: SourceView,
  run: EventRun,
  findOthers?: FindCallbacks,
): CallbackSummary[] {
  const { name, source } = run;
  const isLoaded = (file: string) => view.loaded.program.getSourceFile(file) !== undefined;
  const mayHaveAny =
    name !== undefined && source?.members?.includes('callbacks') !== false && source;
  const others = mayHaveAny ? findOthers?.({ name, lineage: lineageOf(source), isLoaded }) : [];
  return [...run.callbacks.map(summaryOf), ...(others ?? [])].sort(
    (a, b) => b.priority - a.priority,
  );
}

const ORDER: readonly string[] = [...MAIN_PHASES, ...PHASES.filter((phase) => !isMain(phase))];

/** A row for each hook and callback, in the order they run. */
function eventRows(run: EventRun, callbacks: CallbackSummary[]): string[][] {
  const added = callbacks.map(({ stage, name, file }) => {
    const place = file === run.range.file ? '' : `  // ${basename(file)}`;
    return { phase: stage, name: shortened(name, WIDEST_NAME) + place };
  });
  const hooks = run.steps.map(({ phase, name }) => ({ phase, name: shortened(name, WIDEST_NAME) }));
  return [...hooks, ...added]
    .filter(({ phase }) => ORDER.includes(phase))
    .sort((a, b) => ORDER.indexOf(a.phase) - ORDER.indexOf(b.phase))
    .map(({ phase, name }) => [`${phase}:`, name]);
}

function listLines({ kind, input, steps }: StepList): string[] {
  const rows = steps
    .slice(0, MOST_STEPS)
    .map(({ name, output }, index) => [
      `${index + 1}. ${shortened(name, WIDEST_NAME)}`,
      kind === 'links' && !output ? '' : `→ ${typeText(output)}`,
    ]);
  const given = input ?? steps[0]?.input;
  return [...(given ? [typeText(given)] : []), ...inColumns(rows)];
}

function chainMarkdown(chain: Chain, callbacks: CallbackSummary[]): string {
  const rows = chain.kind === 'event' ? eventRows(chain, callbacks) : [];
  const count = chain.kind === 'event' ? rows.length : chain.steps.length;
  const lines =
    chain.kind === 'event'
      ? inColumns([['data:', typeText(chain.data)], ...rows.slice(0, MOST_STEPS)])
      : listLines(chain);
  if (count > MOST_STEPS) lines.push(`… and ${count - MOST_STEPS} more`);
  const kind =
    chain.kind === 'event' && chain.source
      ? `event of ${code(chain.source.name)}`
      : describeChain(chain);
  const title = [
    chain.name && `**${code(chain.name)}**`,
    kind,
    `${count} ${count === 1 ? 'step' : 'steps'}`,
  ];
  return [
    title.filter(Boolean).join(' · '),
    lines.length > 0 ? codeBlock(lines.join('\n')) : '',
  ].join('\n\n');
}

/** What a hook key, a callback stage, a policy key or a chain at an offset means. */
export function hoverAt(
  view: SourceView,
  offset: number,
  findCallbacks?: FindCallbacks,
): Hover | undefined {
  const { hookObjects, policyObjects, callbacks } = view.model;
  function explain<Key extends string>(
    names: (Name | undefined)[],
    known: readonly Key[],
    docsOf: (key: Key) => KeyDocs,
  ) {
    const name = names.find((each) => view.isAt(each?.range, offset));
    const key = known.find((each) => each === name?.text);
    if (!name || !key) return undefined;
    const { detail, docs } = docsOf(key);
    return { range: view.rangeOf(name.range), markdown: `**${code(key)}** · ${detail}\n\n${docs}` };
  }

  const ofKey =
    explain(
      hookObjects.flatMap(({ keys }) => keys),
      PHASES,
      momentDocs,
    ) ??
    explain(
      callbacks.map(({ stage }) => stage),
      CALLBACK_STAGES,
      momentDocs,
    ) ??
    explain(
      policyObjects.flatMap(({ keys }) => keys),
      POLICY_KEYS,
      policyDocs,
    );
  if (ofKey) return ofKey;
  const found = chainAt(view.loaded, offset);
  if (!found) return undefined;
  const { chain, at } = found;
  const added = chain.kind === 'event' ? callbacksOf(view, chain, findCallbacks) : [];
  return { range: view.rangeOf(at), markdown: chainMarkdown(chain, added) };
}
