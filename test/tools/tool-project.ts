import { cpSync, symlinkSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { NODE_20 } from '../oldest-node.js';
import { Project, root } from '../tracing/project.js';

/** A file of one of the outside tools. */
export const tool = (path: string) => join(import.meta.dirname, 'node_modules', path);

export const NODES = { '20': NODE_20, '24': process.execPath };

export const COMMAND = join(root, 'dist/cli/chainscope.cjs');

/** A project with a copy of the package, since tools treat a linked one as the user's own source. */
export class ToolProject extends Project {
  /** `tools` gives each package's name in the project, and its name among the outside tools. */
  constructor(files: Record<string, string>, tools: Record<string, string> = {}, packages = []) {
    super(files, packages);
    const installed = this.path('node_modules/chainscope');
    unlinkSync(installed);
    for (const part of ['package.json', 'dist/runtime']) {
      cpSync(join(root, part), join(installed, part), { recursive: true });
    }
    for (const [name, source] of Object.entries(tools)) {
      symlinkSync(tool(source), this.path(`node_modules/${name}`), 'junction');
    }
  }

  /** Every span of every file. */
  spans() {
    return this.traces().flatMap((trace) => trace.spans);
  }

  runs() {
    return this.spans().filter((span) => span.parent === null);
  }

  /** A location as `file:line`, from the project's folder. */
  place(location) {
    return location && `${location.file.replace(`${this.folder}/`, '')}:${location.line}`;
  }
}

/** What the library said on standard error. */
export const warnings = (stderr: string) => stderr.match(/^chainscope: .*/gm) ?? [];
