import { effect, signal, type Signal } from '@preact/signals';
import { host } from '../host/host.js';

const saved = { ...(host.getState() as Record<string, unknown> | undefined) };
let saving: number | undefined;

/** A signal whose value outlives a reload of the page. */
export function remembered<Value>(key: string, initial: Value): Signal<Value> {
  const value = signal(key in saved ? (saved[key] as Value) : initial);
  effect(() => {
    saved[key] = value.value;
    // Panning changes state on every frame, and the editor need not hear of each.
    saving ??= setTimeout(() => {
      saving = undefined;
      host.setState(saved);
    }, 200);
  });
  return value;
}

export const TABS = ['Waterfall', 'Statistics', 'Compare'] as const;

export const tab = remembered<(typeof TABS)[number]>('tab', 'Waterfall');
export const equalWidths = remembered('equalWidths', false);
export const showCriticalPath = remembered('criticalPath', false);
