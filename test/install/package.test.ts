import spawn from 'cross-spawn';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { NODE_20 } from '../oldest-node.js';

const root = join(import.meta.dirname, '../..');
const scratch = mkdtempSync(join(tmpdir(), 'chainscope install '));
const tarball = () =>
  join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
const NODE_FOLDERS = {
  20: dirname(NODE_20),
  24: dirname(process.execPath),
};

const FILES = {
  'imported.mjs': `
    import { pipe, run } from 'chainscope';
    import { IO } from 'chainscope/links';
    import { record } from 'chainscope/tracing';
    const double = (count) => count * 2;
    const { spans } = record(() => run(null, 'greet', new IO(), () => void pipe(double).process(1)));
    console.log(spans.map((span) => span.kind).join());`,
  'required.cjs': `console.log(require('chainscope').pipe((count) => count * 2).process(21));`,
  'typed.mts': `
    import { pipe } from 'chainscope';
    export const length: number = pipe((text: string) => text.length).process('');
    // @ts-expect-error the types are there
    pipe((text: string) => text.length).process(1);`,
  'mistake.js': `
    const { run } = require('chainscope');
    run(null, 'save', 1, { befor() {} });`,
};

/** Runs a command as a user would: with none of the settings that `npm run` gave this process. */
function shell(cwd, node, command, ...args) {
  const own = Object.entries(process.env).filter(([name]) => !/^(npm_|FORCE_COLOR$)/.test(name));
  const outside = process.env.PATH.split(delimiter).filter(
    (folder) => !folder.includes('node_modules'),
  );
  const PATH = [NODE_FOLDERS[node], ...outside].join(delimiter);
  return spawn.sync(command, args, {
    cwd,
    encoding: 'utf8',
    env: { ...Object.fromEntries(own), PATH, NO_COLOR: '1' },
  });
}

function succeed(...call) {
  const { status, stdout, stderr } = shell(...call);
  if (status !== 0)
    throw new Error(`${call.slice(2).join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

function project(name, wanted) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true }));
  succeed(folder, 24, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', wanted);
  return folder;
}

beforeAll(() => {
  succeed(root, 24, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test.each([
  ['publint', ['run', '--strict']],
  ['attw', []],
])('%s finds nothing in the package', (tool, args) => {
  const { status, stdout } = shell(
    root,
    24,
    join(root, 'node_modules/.bin', tool),
    ...args,
    tarball(),
  );
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: expect.stringMatching(/All good|No problems found/),
  });
});

describe.each([
  ['npm pack', tarball],
  // This installs the last commit, not the files as they are now.
  ['git', () => `git+${pathToFileURL(root).href}`],
])('installed from %s', (source, wanted) => {
  let folder;

  beforeAll(() => {
    folder = project(source, wanted());
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  });

  test('it brings nothing else, and its types work', () => {
    expect(readdirSync(join(folder, 'node_modules')).filter((name) => /^\w/.test(name))).toEqual([
      'chainscope',
    ]);
    const tsc = join(root, 'node_modules/@typescript/native/bin/tsc');
    expect(
      succeed(folder, 24, 'node', tsc, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts'),
    ).toBe('');
  });

  test.each([20, 24])('it does the main job on Node %i', (node) => {
    const ok = (...command) => succeed(folder, node, ...command);
    expect(ok('node', '--version')).toContain(`v${node}.`);
    expect(ok('node', 'imported.mjs')).toBe('run,phase,hook,pipeline,stage\n');
    expect(ok('node', 'required.cjs')).toBe('42\n');

    const checked = shell(folder, node, 'npx', 'chainscope', 'check', 'mistake.js');
    expect(checked).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("Did you mean 'before'"),
    });

    const traces = `traces-${node}`;
    expect(ok('npx', 'chainscope', 'trace', '--out', traces, '--', 'node', 'imported.mjs')).toMatch(
      /greet[^]*double/,
    );
    expect(ok('npx', 'chainscope', 'export', traces, '--format', 'html')).toMatch(
      /^<!doctype html>/i,
    );
  });
});
