import { sharedHub, usePlatform } from '../../tracing/hub.js';
import { tracing } from '../../tracing/tracer-switch.js';
import { builtin } from './builtins.js';
import { traceToFolder } from '../file/file-consumer.js';
import { isInspectorOpen } from './inspector-state.js';
import { nodePlatform } from './node-platform.js';

/** Gives tracing Node's powers, and starts it if the environment asks. */
export function startOnNode(): void {
  usePlatform(nodePlatform);
  const { CHAINSCOPE_TRACE, CHAINSCOPE_DEBUG_TRACE } = process.env;
  if ((!CHAINSCOPE_TRACE && !CHAINSCOPE_DEBUG_TRACE) || tracing.hasReadEnvironment) return;
  tracing.hasReadEnvironment = true;

  const always = folderIn('CHAINSCOPE_TRACE');
  const debug = folderIn('CHAINSCOPE_DEBUG_TRACE');
  if (always) traceToFolder(sharedHub(), always, () => true);
  if (debug && debug !== always) {
    whenInspectorOpens(() => traceToFolder(sharedHub(), debug, isInspectorOpen));
  }
}

/** The variable is made absolute, so that a child in another directory writes to the same folder. */
function folderIn(variable: string): string | undefined {
  const folder = process.env[variable];
  if (!folder) return undefined;
  const path = builtin('node:path');
  return path.isAbsolute(folder) ? folder : (process.env[variable] = path.resolve(folder));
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
