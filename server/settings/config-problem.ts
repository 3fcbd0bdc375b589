import { relative } from 'node:path';

/** A fault in a project's set-up. */
export interface ConfigProblem {
  /** A broken tsconfig, bad severities in a package.json, or the library imported but not found. */
  kind: 'tsconfig' | 'severities' | 'import';
  file: string;
  /** From 1. */
  line?: number;
  message: string;
}

/** One line that says where the fault is, as seen from `folder`, and what it is. */
export function describeProblem({ file, line, message }: ConfigProblem, folder: string): string {
  return `${relative(folder, file)}${line === undefined ? '' : `:${line}`}: ${message}`;
}
