import {
  debug,
  Disposable,
  type DebugConfiguration,
  type EnvironmentVariableCollection,
} from 'vscode';
import type { WindowSessions } from '../sessions/window-sessions.js';
import { isOn, onSettingsChange } from '../settings.js';

/** The runtime traces to this folder, but only while an inspector is open. */
const VARIABLE = 'CHAINSCOPE_DEBUG_TRACE';

/** A `node` configuration has become `pwa-node` by the time that providers see it. */
export const NODE_DEBUG_TYPES = ['pwa-node', 'node-terminal'];

/** The trace folder that a configuration gives its program. */
export function traceFolderOf(configuration: DebugConfiguration): string | undefined {
  const folder = (configuration.env as Record<string, unknown> | undefined)?.[VARIABLE];
  return typeof folder === 'string' ? folder : undefined;
}

/**
 * Has debugged programs write traces. It takes two means: a configuration provider does not reach
 * the JavaScript Debug Terminal, and the terminals' environment does not reach the Debug Console.
 */
export function traceDebuggedPrograms(
  sessions: WindowSessions,
  terminals: EnvironmentVariableCollection,
): Disposable {
  function updateTerminals() {
    terminals.description = 'Traces chains in programs that run under the debugger.';
    if (isOn('traceWhileDebugging')) terminals.replace(VARIABLE, sessions.inbox);
    else terminals.delete(VARIABLE);
  }

  function withTracing(configuration: DebugConfiguration): DebugConfiguration {
    const env = (configuration.env ?? {}) as object;
    const launches = configuration.request === 'launch' && !configuration.noDebug;
    // Providers also see each child session, and the user's own value stands, `null` included.
    if (!launches || VARIABLE in env || !isOn('traceWhileDebugging')) return configuration;
    return { ...configuration, env: { ...env, [VARIABLE]: sessions.newFolder() } };
  }

  updateTerminals();
  return Disposable.from(
    onSettingsChange(updateTerminals),
    ...NODE_DEBUG_TYPES.map((type) =>
      debug.registerDebugConfigurationProvider(type, {
        resolveDebugConfigurationWithSubstitutedVariables: (_, given) => withTracing(given),
      }),
    ),
  );
}
