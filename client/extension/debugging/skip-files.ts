import { debug, Disposable, type DebugConfiguration } from 'vscode';
import { isOn } from '../settings.js';

/** The library wherever it is installed or linked, the preload, Vite's copy, and the page's agent. */
const OWN_FILES = [
  '**/dist/runtime/node/*',
  '**/dist/runtime/browser/**',
  '**/.vite/deps/chainscope*',
  '**/chainscope-page-agent.js',
];

/**
 * Has the debugger step over our code, and fold its frames. `launch.json` stays as it is. No provider
 * reaches the JavaScript Debug Terminal, so the manifest gives its setting a default.
 */
export function skipOwnFiles(debugTypes: string[]): Disposable {
  function withSkipping(configuration: DebugConfiguration): DebugConfiguration {
    const given: unknown = configuration.skipFiles;
    // A child session has none, and goes by its parent's.
    if (!Array.isArray(given) || !isOn('traceWhileDebugging')) return configuration;
    return { ...configuration, skipFiles: [...new Set<unknown>([...OWN_FILES, ...given])] };
  }

  return Disposable.from(
    ...debugTypes.map((type) =>
      debug.registerDebugConfigurationProvider(type, {
        resolveDebugConfigurationWithSubstitutedVariables: (_, given) => withSkipping(given),
      }),
    ),
  );
}
