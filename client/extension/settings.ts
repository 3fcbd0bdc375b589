import { workspace, type Disposable } from 'vscode';

/** The switches under `chainscope.` that the extension host reads. Each is on by default. */
type Setting =
  'traceWhileDebugging' | 'traceFrameworks' | 'openTimeline' | 'codeLens' | 'inlineOutcomes';

export function isOn(setting: Setting): boolean {
  return workspace.getConfiguration('chainscope').get(setting, true);
}

export function onSettingsChange(listener: () => void): Disposable {
  return workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration('chainscope')) listener();
  });
}
