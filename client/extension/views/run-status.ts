import { Disposable, StatusBarAlignment, window } from 'vscode';
import { counted, formatCount, runCounts } from '../../../trace/index.js';
import type { LatestTrace } from '../annotations/latest-trace.js';
import { callback } from '../callback-command.js';
import { withoutIcons } from '../plain-text.js';
import type { Session } from '../sessions/session.js';

/** A status bar item that counts the runs of the latest trace, and opens its timeline. */
export function showRunStatus(latest: LatestTrace, open: (session: Session) => void): Disposable {
  const item = window.createStatusBarItem('chainscope.runs', StatusBarAlignment.Left);
  item.name = 'Chainscope Runs';
  item.command = callback('Show Timeline', () => latest.session && open(latest.session));

  const update = () => {
    const { session, trace } = latest;
    if (!session || !trace || trace.size === 0) return item.hide();
    const { runs, failed } = runCounts(trace);
    const counts = counted(runs, 'run') + (failed > 0 ? `, ${formatCount(failed)} failed` : '');
    item.text = `$(${failed > 0 ? 'error' : 'pass'}) Chainscope: ${counts}`;
    item.tooltip = `Show the timeline of ${withoutIcons(session.name)}`;
    item.accessibilityInformation = { label: `Chainscope: ${counts}. Show the timeline.` };
    item.show();
  };
  return Disposable.from(item, latest.onDidChange(update));
}
