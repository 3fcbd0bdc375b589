import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { tracesIn } from './trace-files.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** What the test runner and the developer's own editor set must not reach the programs. */
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(CHAINSCOPE_|VITEST|VSCODE_|NODE_OPTIONS|OTEL_)/.test(name),
  ),
);

type Env = Record<string, string | undefined>;

/** A user's project with the built library installed, in a folder with an awkward name. */
export class Project {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'chainscope café 日本 ')));
  readonly traceFolder = this.path('traces');

  constructor(files: Record<string, string>, packages: string[] = []) {
    onTestFinished(() => rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 }));
    this.write({ 'package.json': '{ "type": "module" }', ...files });
    mkdirSync(this.path('node_modules'), { recursive: true });
    symlinkSync(root, this.path('node_modules/chainscope'), 'junction');
    for (const name of packages) {
      symlinkSync(join(root, 'node_modules', name), this.path(`node_modules/${name}`), 'junction');
    }
  }

  path(file: string) {
    return join(this.folder, file);
  }

  write(files: Record<string, string>) {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), text);
    }
  }

  /** Starts a command, traced unless `env` says otherwise. It is killed when the test ends. */
  spawn(command: string, args: string[], env: Env = {}) {
    const child = spawn(command, args, {
      cwd: this.folder,
      env: { ...cleanEnv, CHAINSCOPE_TRACE: this.traceFolder, ...env },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
    const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...output }));
    return { child, output, ended };
  }

  start(args = ['main.js'], env?: Env) {
    return this.spawn(process.execPath, args, env);
  }

  run(args?: string[], env?: Env) {
    return this.start(args, env).ended;
  }

  /** Runs a program that should end well, and gives the one trace that it wrote. */
  async trace(args?: string[], env?: Env) {
    const { code, stdout, stderr } = await this.run(args, env);
    if (code !== 0) throw new Error(`The program ended with ${code}: ${stdout}${stderr}`);
    return { ...this.onlyTrace(), stdout, stderr };
  }

  traces() {
    return tracesIn(this.traceFolder);
  }

  onlyTrace() {
    const traces = this.traces();
    if (traces.length !== 1) throw new Error(`Expected one trace, found ${traces.length}.`);
    return traces[0];
  }
}

export const UNTRACED = { CHAINSCOPE_TRACE: undefined };

const IMPORTS = `import { AsyncMiddlewarePipeline, Pipeline, Result, pipe, run, runAsync } from 'chainscope';`;

/** A project whose `main.js` is `body`, with the library imported on its first line. */
export const program = (body: string, files = {}) =>
  new Project({ 'main.js': `${IMPORTS}${body}`, ...files });
