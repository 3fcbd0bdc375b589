import ts from 'typescript';
import { expect, test } from 'vitest';
import { PHASES } from '../../../runtime/events/phases.js';
import { POLICY_KEYS } from '../../../runtime/events/policy.js';
import { DEFAULT_OPTIONS } from '../../../server/analysis/projects/tsconfig.js';
import { inProcess, libFolder } from '../in-process.js';
import { workspaceFolder } from '../workspace-folder.js';

const HEAD = `import { Callbacks, run, type Hooks } from 'chainscope';
class Shop { callbacks = new Callbacks(); open() { run(this, 'open', {}); run(this, 'close', {}); } }
class Till { callbacks = new Callbacks<{ pay: {}; refund: {} }>(); pay() { run(this, 'pay', {}); } }
`;
const without = (keys, ...left) => keys.filter((key) => !left.includes(key));

/** Each source, and all that the user must be offered there, by TypeScript or by us. */
const OFFERED = [
  ["const hooks = { ¦ }; run(null, 'e', {}, hooks);", PHASES],
  [
    "const hooks = { mid() {}, /* then */ be¦ }; run(null, 'e', {}, hooks);",
    without(PHASES, 'mid'),
  ],
  ["const hooks = { '¦': () => {} }; run(null, 'e', {}, { ...hooks });", PHASES],
  ["const hooks: Hooks = { ¦ }; run(null, 'e', {}, hooks);", PHASES],
  ["run(null, 'e', {}, { ¦ });", PHASES],
  ["class A { getEventHooks() { return { ¦ }; } a() { run(this, 'e', {}); } }", PHASES],
  [
    "const policy = { againLimit: 1, ¦ }; run(null, 'e', {}, {}, policy);",
    without(POLICY_KEYS, 'againLimit'),
  ],
  ["run(null, 'e', {}, {}, { ¦ });", POLICY_KEYS],
  ["class A { getEventPolicy() { return { ¦ }; } a() { run(this, 'e', {}); } }", POLICY_KEYS],
  ["new Shop().callbacks.add('open', '¦');", ['pre', 'post']],
  ["const stage = '¦'; new Shop().callbacks.add('open', stage, () => {});", ['pre', 'post']],
  ["new Shop().callbacks.add('¦');", ['open', 'close']],
  ["new Shop().callbacks.add('cl¦", ['open', 'close']],
  ["new Till().callbacks.add('¦');", ['pay', 'refund']],
  ["new Till().callbacks.add('pay¦', 'pre', () => {});", ['pay', 'refund']],
  ["run(new Till(), 'r¦', {});", ['pay', 'refund']],
] as const;

const NOTHING = [
  "const hooks = { mid: ¦ }; run(null, 'e', {}, hooks);",
  "const hooks = { mid() { ¦ } }; run(null, 'e', {}, hooks);",
  "const hooks = { mid() { const other = { ¦ }; } }; run(null, 'e', {}, hooks);",
  "const hooks = { /* ¦ */ }; run(null, 'e', {}, hooks);",
  "const hooks = { // ¦\n }; run(null, 'e', {}, hooks);",
  "const hooks = {}¦; run(null, 'e', {}, hooks);",
  "const data = { ¦ }; run(null, 'e', data);",
  "new Shop().callbacks.add('open'¦);",
  "new Set().add('¦');",
];

/** Asks the language service that VS Code itself uses. */
function typeScriptOn(file) {
  let [text, version] = ['', 0];
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => ({ ...DEFAULT_OPTIONS, types: [] }),
    getDefaultLibFileName: () => `${libFolder}/lib.es2023.d.ts`,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => String(name === file && version),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
  });
  return (marked) => {
    [text, version] = [marked.replace('¦', ''), version + 1];
    const entries = service.getCompletionsAtPosition(file, marked.indexOf('¦'), {})?.entries ?? [];
    return entries
      .filter(({ kind }) => kind === 'property' || kind === 'string')
      .map(({ name }) => name);
  };
}

test('each key, stage and event is offered exactly once: by TypeScript, or else by us, in order', () => {
  const { workspace, open, pathOf } = inProcess(workspaceFolder());
  const typeScript = typeScriptOn(pathOf('a.ts'));
  for (const [source, wanted] of OFFERED) {
    const ours = workspace.completions(...open('a.ts', HEAD + source)).map(({ label }) => label);
    expect
      .soft({ source, ours })
      .toEqual({ source, ours: without(wanted, ...typeScript(HEAD + source)) });
  }
});

test('nothing is offered in a value, a comment, or an object of another kind', () => {
  const { workspace, open } = inProcess(workspaceFolder());
  expect(
    NOTHING.filter((source) => workspace.completions(...open('a.ts', HEAD + source)).length > 0),
  ).toEqual([]);
});
