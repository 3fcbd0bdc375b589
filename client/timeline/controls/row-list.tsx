import { cloneElement, type ComponentChildren, type VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { rowHeight as usualRowHeight } from '../state/room.js';
import { clamp } from './clamp.js';
import { useLongScroll } from './use-long-scroll.js';
import { useSize } from './use-size.js';

/** The rows on screen: from `first` up to, but not including, `end`. */
export interface VisibleRows {
  first: number;
  end: number;
  /** Where the first row begins: zero, or a little above the top edge. */
  top: number;
  width: number;
  height: number;
}

interface RowListProps {
  role: 'listbox' | 'tree' | 'grid';
  label: string;
  count: number;
  rowHeight?: number;
  /** The selected row, or -1. */
  selected: number;
  /** The selected row is scrolled into view whenever this changes. */
  revealOn: unknown;
  /** `direction` says which way to look if that row cannot be selected. */
  onMove: (row: number, direction: 1 | -1) => void;
  onKeyDown?: (event: KeyboardEvent) => void;
  row: (row: number, visible: VisibleRows) => VNode;
  /** One row that stays at the top. */
  header?: ComponentChildren;
  overlay?: (visible: VisibleRows) => ComponentChildren;
}

/** A list of any length that keeps only its visible rows in the document. It is one tab stop. */
export function RowList(props: RowListProps) {
  const { count, selected, header, rowHeight = usualRowHeight.value } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height: fullHeight } = useSize(scroller);
  const headerHeight = header ? rowHeight : 0;
  const height = Math.max(0, fullHeight - headerHeight);
  const scroll = useLongScroll(scroller, count * rowHeight, height);

  const first = Math.floor(scroll.offset / rowHeight);
  const end = Math.min(count, Math.ceil((scroll.offset + height) / rowHeight));
  const visible = { first, end, top: first * rowHeight - scroll.offset, width, height };

  useLayoutEffect(() => {
    if (selected < 0 || height === 0) return;
    // A row of context on each side, where there is room for it.
    const margin = height >= 3 * rowHeight ? rowHeight : 0;
    const top = selected * rowHeight;
    // By whole rows, so that the first is not cut.
    const least = Math.ceil((top + rowHeight + margin - height) / rowHeight) * rowHeight;
    scroll.scrollTo(clamp(scroll.offset, Math.min(least, top), top - margin));
  }, [props.revealOn, height]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    props.onKeyDown?.(event);
    if (event.defaultPrevented || count === 0 || event.altKey || event.metaKey) return;
    const page = Math.max(1, Math.floor(height / rowHeight) - 1);
    const moves: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: count,
      Home: -count,
    };
    const move = moves[event.key];
    if (move === undefined || (event.ctrlKey && event.key.startsWith('Page'))) return;
    event.preventDefault();
    props.onMove(clamp(selected + move, 0, count - 1), move > 0 ? 1 : -1);
  }

  const rows = [];
  for (let row = first; row < end; row++) {
    rows.push(cloneElement(props.row(row, visible), { key: row, id: `${id}-${row}` }));
  }

  return (
    <div
      ref={scroller}
      class="row-list"
      style={{ '--row-height': `${rowHeight}px` }}
      role={props.role}
      tabIndex={0}
      aria-label={props.label}
      aria-rowcount={props.role === 'grid' ? count + 1 : undefined}
      aria-activedescendant={selected >= first && selected < end ? `${id}-${selected}` : undefined}
      onKeyDown={onKeyDown}
      onScroll={scroll.onScroll}
      onWheel={scroll.onWheel}
    >
      <div style={{ height: `${scroll.trackHeight + headerHeight}px` }} class="row-track">
        <div class="row-window" style={{ height: `${fullHeight}px` }}>
          {header}
          <div style={{ transform: `translateY(${visible.top}px)` }}>{rows}</div>
          {props.overlay?.(visible)}
        </div>
      </div>
    </div>
  );
}
