import { useState } from 'preact/hooks';
import { counted, dataChanges, type Change, type Preview } from '../../../trace/index.js';
import { Icon } from '../controls/icon.js';

type Side = 'before' | 'after';

const MARKS = { added: '+', removed: '−', changed: '~' };
const MOST_FIELDS = 200;
const MOST_NAMED = 6;
/** The tracer's words for what JSON cannot hold, such as "[Circular]". */
const NOTE = /^\[.*\]$/;

function inBrief(value: Preview): string {
  if (Array.isArray(value)) return value.length === 0 ? '[]' : `[${counted(value.length, 'item')}]`;
  if (typeof value === 'object' && value !== null) return `{${Object.keys(value).join(', ')}}`;
  return typeof value === 'string' && NOTE.test(value) ? value : JSON.stringify(value);
}

/** A value that was replaced whole has no fields to compare, but may still have some to show. */
function fieldsOf(change: Change, side: Side) {
  const value = change[side];
  const all = change.children ?? dataChanges(value, value).children ?? [];
  const fields = all.filter((field) => field[side] !== undefined);
  return Array.isArray(value) ? fields.map((field, at) => ({ ...field, key: String(at) })) : fields;
}

function Fields({ change, side }: { change: Change; side: Side }) {
  const fields = fieldsOf(change, side);
  const [shown, setShown] = useState(MOST_FIELDS);
  return (
    <ul>
      {fields.slice(0, shown).map((field) => (
        <li key={field.key}>
          <Field change={field} side={side} />
        </li>
      ))}
      {fields.length > shown && (
        <li>
          <button type="button" class="link" onClick={() => setShown(shown + MOST_FIELDS)}>
            Show more
          </button>
        </li>
      )}
    </ul>
  );
}

function Field({ change, side }: { change: Change; side: Side }) {
  const { key, state, children } = change;
  const value = change[side]!;
  const holdsChanges = state === 'changed' && children !== undefined;
  const [open, setOpen] = useState(holdsChanges);
  const hasFields = typeof value === 'object' && value !== null && Object.keys(value).length > 0;
  const line = (
    <>
      <span class="mark" aria-hidden="true">
        {state !== 'same' && MARKS[state]}
      </span>
      <span class="twisty">
        {hasFields && <Icon name={open ? 'chevron-down' : 'chevron-right'} />}
      </span>
      <span class={hasFields ? 'clipped' : 'value'}>
        {key && <span class="key">{key}: </span>}
        {inBrief(value)}
      </span>
      {state !== 'same' && <span class="for-readers"> ({state})</span>}
    </>
  );
  const look = `field ${holdsChanges && open ? '' : state}`;
  if (!hasFields) return <div class={look}>{line}</div>;
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class={look}>{line}</summary>
      {open && <Fields change={change} side={side} />}
    </details>
  );
}

function Tree({ title, change, side }: { title: string; change: Change; side: Side }) {
  const hasFields = fieldsOf(change, side).length > 0;
  return (
    <div class={`data-tree ${side}`} role="group" aria-label={title}>
      <h3>{title}</h3>
      {hasFields ? <Fields change={change} side={side} /> : <Field change={change} side={side} />}
    </div>
  );
}

/** As in "Added receipt; changed total." */
function summaryOf({ state, children }: Change) {
  if (state === 'same') return 'The data is unchanged.';
  if (!children) return 'The data was replaced.';
  const clauses = (['added', 'changed', 'removed'] as const).flatMap((verb) => {
    const keys = children.filter((field) => field.state === verb).map(({ key }) => key);
    if (keys.length === 0) return [];
    const isNameable = keys.length <= MOST_NAMED && keys.every((key) => !/^\d+$/.test(key));
    return `${verb} ${isNameable ? keys.join(', ') : counted(keys.length, 'entry', 'entries')}`;
  });
  return `It ${clauses.join('; ')}.`;
}

/** Values that have nothing to do with each other, by title. */
export function DataTrees({ values }: { values: Record<string, Preview | undefined> }) {
  const known = Object.entries(values).filter(([, value]) => value !== undefined);
  if (known.length === 0) return null;
  return (
    <div class="data-trees">
      {known.map(([title, after]) => (
        <Tree key={title} title={title} change={{ key: '', state: 'same', after }} side="after" />
      ))}
    </div>
  );
}

interface DataChangeProps {
  before: Preview;
  after: Preview;
  afterTitle: string;
}

/** What went into a step and what became of it, with the differences marked on both. */
export function DataChange({ before, after, afterTitle }: DataChangeProps) {
  const change = dataChanges(before, after);
  return (
    <>
      <p>{summaryOf(change)}</p>
      <div class="data-trees">
        <Tree title="Input" change={change} side="before" />
        <Tree title={afterTitle} change={change} side="after" />
      </div>
    </>
  );
}
