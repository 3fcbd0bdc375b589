import { CALLBACK_STAGES, PHASES } from '../../runtime/events/phases.js';
import { POLICY_KEYS } from '../../runtime/events/policy.js';
import { chainAt } from '../analysis/cursor/chain-syntax.js';
import type { Chain, EventRun, Name, StepList, ValueType } from '../analysis/model.js';
import type { Place } from '../files/lines.js';
import type { SourceView } from '../analysis/source-view.js';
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

function eventLines({ data, steps }: EventRun): string[] {
  const rows = steps
    .slice(0, MOST_STEPS)
    .map(({ phase, name }) => [`${phase}:`, shortened(name, WIDEST_NAME)]);
  return inColumns([['data:', typeText(data)], ...rows]);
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

function chainMarkdown(chain: Chain): string {
  const count = chain.steps.length;
  const lines = chain.kind === 'event' ? eventLines(chain) : listLines(chain);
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
export function hoverAt(view: SourceView, offset: number): Hover | undefined {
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
  return found && { range: view.rangeOf(found.at), markdown: chainMarkdown(found.chain) };
}
