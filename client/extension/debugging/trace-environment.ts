import { readFileSync } from 'node:fs';
import {
  debug,
  Disposable,
  extensions,
  type TerminalOptions,
  type DebugConfiguration,
  type EnvironmentVariableCollection,
} from 'vscode';
import type { WindowSessions } from '../sessions/window-sessions.js';
import { isOn, onSettingsChange } from '../settings.js';
import type { Preload } from './preload.js';

/** The runtime traces to this folder, but only while an inspector is open. */
const VARIABLE = 'CHAINSCOPE_DEBUG_TRACE';

const JS_DEBUG_IDS = ['ms-vscode.js-debug', 'ms-vscode.js-debug-nightly'];
const NODE_OPTIONS_LINE =
  /^\s*(?:export\s+)?NODE_OPTIONS\s*=[ \t]*(?<quote>["'`]?)(?<value>.*?)\k<quote>[ \t]*(?:#.*)?$/gm;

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
  preload: Preload,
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
    const preloading = preload.environment(nodeOptionsOf(configuration));
    return { ...configuration, env: { ...env, ...preloading, [VARIABLE]: sessions.newFolder() } };
  }

  updateTerminals();
  return Disposable.from(
    onSettingsChange(updateTerminals),
    preloadInDebugTerminals(preload),
    ...NODE_DEBUG_TYPES.map((type) =>
      debug.registerDebugConfigurationProvider(type, {
        resolveDebugConfigurationWithSubstitutedVariables: (_, given) => withTracing(given),
      }),
    ),
  );
}

/** What a configuration sets. The debugger adds the editor's own, but lets `env` replace `envFile`'s. */
function nodeOptionsOf({ env, envFile }: DebugConfiguration): string | null | undefined {
  const given = (env as Record<string, string | null> | undefined)?.NODE_OPTIONS;
  if (given !== undefined || typeof envFile !== 'string') return given;
  try {
    return [...readFileSync(envFile, 'utf8').matchAll(NODE_OPTIONS_LINE)].at(-1)?.groups?.value;
  } catch {
    // The debugger does without a missing file too.
    return undefined;
  }
}

interface JsDebug {
  /** Older versions lack it. */
  registerDebugTerminalOptionsProvider?(provider: {
    provideTerminalOptions(options: TerminalOptions): TerminalOptions;
  }): Disposable;
}

/** Through the debugger's own hook: the terminals' environment would preload into every Node process. */
function preloadInDebugTerminals(preload: Preload): Disposable {
  function provideTerminalOptions(options: TerminalOptions): TerminalOptions {
    const { env } = options;
    if (!isOn('traceWhileDebugging')) return options;
    return { ...options, env: { ...env, ...preload.environment(env?.NODE_OPTIONS) } };
  }

  const jsDebug = JS_DEBUG_IDS.map((id) => extensions.getExtension<JsDebug | undefined>(id)).find(
    Boolean,
  );
  const registration = Promise.resolve(jsDebug?.activate()).then(
    (api) => api?.registerDebugTerminalOptionsProvider?.({ provideTerminalOptions }),
    () => undefined,
  );
  return new Disposable(() => void registration.then((made) => made?.dispose()));
}
