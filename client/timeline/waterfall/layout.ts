// What the waterfall shows of the selected run. Nothing here is worked out again for a pan or a zoom.
import { computed, effect, signal, untracked } from '@preact/signals';
import { criticalPath, NONE } from '../../../trace/index.js';
import { equalWidths, showCriticalPath } from '../state/preferences.js';
import { reveals, selectedSpan, shownRun, shownRunKey } from '../state/selection.js';
import { equalScale, timeScale } from './scale.js';
import { revealing, WHOLE } from './zoom.js';

/** Either all below the root is folded or nothing is, but for the exceptions. */
const folding = signal({ all: false, exceptions: new Set<number>() });

export const zoom = signal(WHOLE);

export const isAllFolded = computed(() => folding.value.all);

export const isFolded = computed(() => {
  const { all, exceptions } = folding.value;
  const root = shownRun.value?.root;
  return (span: number) => exceptions.has(span) !== (all && span !== root);
});

export function foldAll(all: boolean) {
  folding.value = { all, exceptions: new Set() };
}

export function toggleFolds(spans: number[]) {
  const exceptions = new Set(folding.value.exceptions);
  for (const span of spans) if (!exceptions.delete(span)) exceptions.add(span);
  folding.value = { all: folding.value.all, exceptions };
}

/** The span on each row. */
export const rows = computed(() => {
  if (!shownRun.value) return new Int32Array();
  const { trace, root } = shownRun.value;
  const folded = isFolded.value;
  const spans = new Int32Array(trace.runSize(root));
  let count = 0;
  for (let span = root; span !== NONE;) {
    spans[count++] = span;
    const isOpen = trace.firstChild(span) !== NONE && !folded(span);
    span = isOpen ? trace.firstChild(span) : trace.nextOutside(span, root);
  }
  return spans.subarray(0, count);
});

function foldsAbove(span: number) {
  const { trace } = shownRun.value!;
  const folds = [];
  while ((span = trace.parent(span)) !== NONE) if (isFolded.value(span)) folds.push(span);
  return folds;
}

/** The selected span's row, or that of the fold which hides it. */
export const selectedRow = computed(() => {
  const span = selectedSpan.value;
  return span === NONE ? -1 : rows.value.indexOf(foldsAbove(span).at(-1) ?? span);
});

export const scale = computed(() => {
  const run = shownRun.value;
  return run && (equalWidths.value ? equalScale : timeScale)(run.trace, run.root);
});

export const waitedFor = computed(() => {
  const run = shownRun.value;
  return run && showCriticalPath.value ? criticalPath(run.trace, run.root) : undefined;
});

/** Changes when the selection should be brought into view. */
export const revealKey = computed(() => [shownRunKey.value, selectedSpan.value, reveals.value]);

let revealedIn: unknown;

effect(() => {
  const [run] = revealKey.value;
  untracked(() => {
    if (run !== revealedIn) {
      revealedIn = run;
      zoom.value = WHOLE;
      foldAll(false);
    }
    const span = selectedSpan.value;
    if (span === NONE) return;
    const folds = foldsAbove(span);
    if (folds.length > 0) toggleFolds(folds);
    if (zoom.value === WHOLE) return;
    zoom.value = revealing(zoom.value, scale.value!.left(span), scale.value!.right(span));
  });
});
