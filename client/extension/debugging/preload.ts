import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ExtensionContext } from 'vscode';
import { isOn } from '../settings.js';

/** The tracer knows its own frames by this path, as in the package. */
const FOLDER = 'dist/runtime/node';
const ENTRY = 'register.cjs';
const FILES = ['frameworks.cjs', ENTRY];

/** The extension's own `chainscope/register`, since a project need not have the library. */
export class Preload {
  private readonly shipped: string;
  private readonly kept: string;

  constructor(context: ExtensionContext) {
    this.shipped = context.asAbsolutePath(FOLDER);
    this.kept = join(context.globalStorageUri.fsPath, 'preload', FOLDER);
  }

  /** The variable to give a program that would otherwise have these `options`, unless the setting is off. */
  environment(options: string | null | undefined): { NODE_OPTIONS?: string } {
    if (!isOn('traceFrameworks')) return {};
    // Node reads quotes and backslashes here as JSON does.
    const option = `--require ${JSON.stringify(join(this.folder(), ENTRY))}`;
    if (options?.includes(option)) return { NODE_OPTIONS: options };
    return { NODE_OPTIONS: options ? `${options} ${option}` : option };
  }

  /** An update deletes the extension's folder, and no Node would start in a terminal that still names it. */
  private folder(): string {
    try {
      mkdirSync(this.kept, { recursive: true });
      for (const file of FILES) copyIfChanged(join(this.shipped, file), join(this.kept, file));
      return this.kept;
    } catch {
      return this.shipped;
    }
  }
}

/** In one step, since a program in another window may be loading it. */
function copyIfChanged(source: string, target: string): void {
  const bytes = readFileSync(source);
  if (existsSync(target) && readFileSync(target).equals(bytes)) return;
  const draft = `${target}.${process.pid}.tmp`;
  writeFileSync(draft, bytes);
  renameSync(draft, target);
}
