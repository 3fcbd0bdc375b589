import { editorIn } from '../../tracing/debugging/debuggee.js';
import { sharedHub, usePlatform } from '../../tracing/hub.js';
import { tracing } from '../../tracing/tracer-switch.js';
import { builtin, realRealm } from './builtins.js';
import { isUnderTestRunner, variable } from './environment.js';
import { findThread, offerThread } from './find-thread.js';
import { isInspectorOpen } from './inspector-state.js';

/** Jest empties the globals that a test file made, unless they are marked with this. */
const KEPT_BY_JEST = Symbol.for('$$jest-protect-from-deletion');

/** Gives tracing Node's powers, and starts it if the environment asks. */
export function startOnNode(): void {
  // A chain may start or end after its sandbox is torn down, and then uses the switch.
  Reflect.defineProperty(tracing, KEPT_BY_JEST, { value: [] });
  offerThread(globalThis);
  usePlatform(() => findThread().platformFor(globalThis, process.env));
  tracing.meetEditor ??= meetEditor;
  if (editorIn(isUnderTestRunner() ? realRealm() : globalThis)) tracing.meetEditor();
  if (tracing.hasReadEnvironment) return;
  const always = folderIn('CHAINSCOPE_TRACE');
  const debug = folderIn('CHAINSCOPE_DEBUG_TRACE');
  if (!always && !debug) return;
  tracing.hasReadEnvironment = true;

  if (always) traceTo(always, false);
  if (debug && debug !== always) whenInspectorOpens(() => traceTo(debug, true));
}

function meetEditor(): void {
  findThread().meetEditor(sharedHub());
}

function traceTo(folder: string, needsInspector: boolean): void {
  findThread().traceToFolder(sharedHub(), folder, process.env, needsInspector);
}

/** The variable is made absolute, so that a child in another directory writes to the same folder. */
function folderIn(name: string): string | undefined {
  const folder = variable(name);
  if (!folder) return undefined;
  const path = builtin('node:path');
  return path.isAbsolute(folder) ? folder : (process.env[name] = path.resolve(folder));
}

/** Node has no event for this, so each chain looks as it starts, and runs untraced until then. */
function whenInspectorOpens(begin: () => void): void {
  if (isInspectorOpen()) return begin();
  let { probes } = tracing;
  Object.defineProperty(tracing, 'probes', {
    get() {
      if (isInspectorOpen()) {
        Object.defineProperty(tracing, 'probes', { value: probes, writable: true });
        begin();
        return tracing.probes;
      }
      return probes;
    },
    set(value: typeof probes) {
      probes = value;
    },
  });
}
