import { window } from 'vscode';
import { causeOf } from './cause.js';
import { withoutLinks } from './plain-text.js';

/** Tells the user that something they asked for failed, and why. */
export function reportFailure(error: unknown): void {
  void window.showErrorMessage(withoutLinks(`Chainscope: ${causeOf(error)}`));
}
