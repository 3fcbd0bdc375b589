import type { PausePlace } from '../../tracing/debugging/failure-pause.js';
import { AT_RESULT, PAUSE_MARKER } from '../../tracing/debugging/protocol.js';
import { builtin } from '../platform/builtins.js';
import { isInspectorOpen } from '../platform/inspector-state.js';
import { exists, tryOnDisk } from '../platform/real-disk.js';

/** What the editor asks of a program that it started. A file is there before any connection is. */
export function pauseAskedIn(folders: Iterable<string>): PausePlace {
  if (!isInspectorOpen()) return undefined;
  const marker = [...folders]
    .map((folder) => builtin('node:path').join(folder, PAUSE_MARKER))
    .find(exists);
  if (!marker) return undefined;
  const text = tryOnDisk((fs) => fs.readFileSync(marker, 'utf8'));
  return text === AT_RESULT ? 'at-result' : 'after-step';
}
