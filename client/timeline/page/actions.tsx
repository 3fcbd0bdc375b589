import { IconButton } from '../controls/icon.js';
import { host, inEditor, view } from '../host/host.js';
import { pauseOnFailure } from '../state/editor.js';
import { watchSessions } from '../state/revision.js';
import { shownSession } from '../state/selection.js';
import { sessions } from '../state/sessions.js';

/** What the editor can do with the selected session. An exported page has no editor to ask. */
export function Actions() {
  if (!inEditor) return null;
  watchSessions();
  const isPaused = sessions.value.some(({ paused }) => paused.size > 0);
  const session = shownSession.value?.info.id;
  const isLive = view === 'live';
  const enabled = pauseOnFailure.value;
  const sessionButton = (type: 'save' | 'export', label: string) => (
    <IconButton
      icon={type}
      label={label}
      disabled={session === undefined}
      onClick={() => host.postMessage({ type, session: session! })}
    />
  );
  return (
    <div class="actions">
      {isLive && isPaused && (
        <IconButton
          icon="debug-line-by-line"
          label="Step to Next Step"
          hint="Alt+F11"
          onClick={() => host.postMessage({ type: 'stepToNextStep' })}
        />
      )}
      {isLive && (
        <IconButton
          icon="debug-breakpoint-conditional"
          label="Pause on failure"
          hint="stop the debugger when a step fails or asks for a retry"
          pressed={enabled}
          onClick={() => host.postMessage({ type: 'pauseOnFailure', enabled: !enabled })}
        />
      )}
      {isLive && sessionButton('save', 'Save trace')}
      {sessionButton('export', 'Export trace')}
      {isLive && (
        <IconButton
          icon="clear-all"
          label="Clear"
          onClick={() => host.postMessage({ type: 'clear' })}
        />
      )}
    </div>
  );
}
