import {
  EventEmitter,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  window,
  type Memento,
  type TreeDataProvider,
} from 'vscode';
import type { Failing } from '../../../runtime/tracing/debugging/protocol.js';
import { outcomeWord, stackOf, type SpanKind, type Trace } from '../../../trace/index.js';
import { callback } from '../callback-command.js';
import { segmentsOf } from '../sources/source-paths.js';

/** A server may have thousands of runs in flight, and the timeline is the place for those. */
const MOST_RUNS = 50;
const INTRODUCED = 'chainStackIntroduced';

const ICONS: Record<SpanKind, string> = {
  request: 'globe',
  run: 'symbol-event',
  pipeline: 'symbol-event',
  chain: 'symbol-event',
  phase: 'symbol-namespace',
  hook: 'symbol-method',
  callback: 'plug',
  stage: 'symbol-method',
  middleware: 'layers',
  link: 'link',
  external: 'globe',
};

type Row = TreeItem & { children?: Row[] };

/** The view in Run and Debug: the steps around the paused one, innermost first like Call Stack. */
export class ChainStack implements TreeDataProvider<Row> {
  readonly #changed = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.#changed.event;
  readonly #view = window.createTreeView<Row>('chainscope.chainStack', { treeDataProvider: this });
  readonly #state: Memento;
  #rows: Row[] = [];

  constructor(state: Memento) {
    this.#state = state;
  }

  /** Shows the stack of the first step, and folds those of the others under it. `failure` is the first's. */
  show(
    trace: Trace,
    [first, ...others]: number[],
    reveal: (span: number) => void,
    failure?: Failing,
  ): void {
    const stack = (step: number) =>
      stackOf(trace, step).map((span) =>
        row(trace, span, reveal, span === first ? failure : undefined),
      );
    const folded = others.slice(0, MOST_RUNS).map((step): Row => ({
      label: trace.name(trace.root(step)),
      description: `also running, in ${trace.name(step)}`,
      collapsibleState: TreeItemCollapsibleState.Collapsed,
      children: stack(step),
    }));
    const rest =
      others.length > MOST_RUNS ? [{ label: `and ${others.length - MOST_RUNS} more` }] : [];
    this.#rows = first === undefined ? [] : [...stack(first), ...folded, ...rest];
    this.#changed.fire();
    // VS Code adds an extension's view folded. It is unfolded once, and after that left to the user.
    if (first !== undefined && !this.#state.get(INTRODUCED)) {
      void this.#state.update(INTRODUCED, true);
      this.#view.reveal(this.#rows[0], { select: false, focus: false }).then(undefined, () => {});
    }
  }

  clear(): void {
    this.#rows = [];
    this.#changed.fire();
  }

  getChildren(parent?: Row): Row[] {
    return parent ? (parent.children ?? []) : this.#rows;
  }

  getParent(item: Row): Row | undefined {
    return this.#rows.find(({ children }) => children?.includes(item));
  }

  getTreeItem(item: Row): TreeItem {
    return item;
  }

  dispose(): void {
    this.#view.dispose();
    this.#changed.dispose();
  }
}

function row(
  trace: Trace,
  span: number,
  reveal: (span: number) => void,
  failure: Failing | undefined,
): Row {
  const kind = trace.kind(span);
  const outcome = trace.isFinished(span) ? trace.outcome(span) : failure?.outcome;
  const status = trace.status(span) ?? failure?.status;
  const location = trace.location(span);
  const details = [
    kind,
    (kind === 'hook' || kind === 'callback' || trace.attempt(span) > 1) &&
      `attempt ${trace.attempt(span)}`,
    outcome && outcomeWord(outcome) + (status ? `: ${status}` : ''),
    location && `${segmentsOf(location.file).at(-1)}:${location.line}`,
  ];
  const item = new TreeItem(trace.name(span));
  item.description = details.filter(Boolean).join(' · ');
  item.tooltip = `${trace.name(span)}: ${item.description}`;
  item.iconPath = new ThemeIcon(ICONS[kind]);
  item.command = callback('Show Step', () => reveal(span));
  return item;
}
