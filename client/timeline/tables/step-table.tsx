import type { ComponentChildren } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { isChain, stepLabel, tellingPlace, type StepStatistics } from '../../../trace/index.js';
import { Icon } from '../controls/icon.js';
import { RowList } from '../controls/row-list.js';
import { useSize } from '../controls/use-size.js';
import { joined } from '../wording.js';

/** Below this width, a step's name takes a line of its own above its figures. */
const NARROW = 620;
const TWO_LINES = 40;

export interface Column<Row> {
  title: string;
  /** Its class in the style sheet, which sets its width. */
  look: string;
  cell: (row: Row) => ComponentChildren;
}

export interface Order {
  column: string;
  descending: boolean;
}

interface StepTableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  onOpen: (row: Row) => void;
  /** Makes the columns sortable. */
  sorting?: { order: Order; sortBy: (column: string) => void };
}

/** A step's name, and then where it is. */
export function StepName({ step }: { step: StepStatistics }) {
  const place = isChain(step.kind) ? step.kind : joined([step.chain, step.phase], ' › ');
  const source = step.location && `${step.location.file}:${step.location.line}`;
  return (
    <span class="clipped" title={joined([stepLabel(step), source], '\n')}>
      <span class={isChain(step.kind) ? 'chain' : ''}>{step.name}</span>{' '}
      <span class="muted">{joined([place, tellingPlace(step)], ' · ')}</span>
    </span>
  );
}

/** A table of any length, with a row for each step. A click or Enter opens the row. */
export function StepTable<Row>({ label, columns, rows, onOpen, sorting }: StepTableProps<Row>) {
  const frame = useRef<HTMLDivElement>(null);
  const isNarrow = useSize(frame).width < NARROW;
  const [cursor, setCursor] = useState(-1);
  const selected = Math.min(cursor, rows.length - 1);

  function heading({ title, look }: Column<Row>) {
    const order = sorting?.order.column === title ? sorting.order : undefined;
    const direction = order && (order.descending ? 'descending' : 'ascending');
    return (
      <div key={title} role="columnheader" class={look} aria-sort={direction}>
        {sorting ? (
          <button type="button" onClick={() => sorting.sortBy(title)}>
            {order && <Icon name={order.descending ? 'arrow-down' : 'arrow-up'} />}
            {title}
          </button>
        ) : (
          title
        )}
      </div>
    );
  }

  return (
    <div ref={frame} class={isNarrow ? 'table narrow' : 'table'}>
      <RowList
        role="grid"
        label={label}
        count={rows.length}
        rowHeight={isNarrow ? TWO_LINES : undefined}
        selected={selected}
        revealOn={selected}
        onMove={setCursor}
        onKeyDown={({ key }) => key === 'Enter' && selected >= 0 && onOpen(rows[selected])}
        header={
          <div class="row table-head" role="row" aria-rowindex={1}>
            {columns.map(heading)}
          </div>
        }
        row={(at) => (
          <div
            class="row"
            role="row"
            aria-rowindex={at + 2}
            aria-selected={at === selected}
            onClick={() => onOpen(rows[at])}
          >
            {columns.map(({ title, look, cell }) => (
              <div key={title} role="gridcell" class={look}>
                {cell(rows[at])}
              </div>
            ))}
          </div>
        )}
      />
    </div>
  );
}
