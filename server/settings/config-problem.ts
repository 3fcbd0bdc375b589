import { relative } from 'node:path';

/** A fault in a project's set-up. */
export interface ConfigProblem {
  /**
   * A broken tsconfig, bad severities in a package.json, the library imported but not found, or code
   * that cannot be read for another reason.
   */
  kind: 'tsconfig' | 'severities' | 'import' | 'unreadable';
  file: string;
  /** From 1. */
  line?: number;
  message: string;
}

/** Whether a problem keeps the rules from seeing a file's chains. */
export const hidesChains = ({ kind }: ConfigProblem): boolean =>
  kind === 'import' || kind === 'unreadable';

/** One line that says where the fault is, as seen from `folder`, and what it is. */
export function describeProblem({ file, line, message }: ConfigProblem, folder: string): string {
  return `${relative(folder, file)}${line === undefined ? '' : `:${line}`}: ${message}`;
}
