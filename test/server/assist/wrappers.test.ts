import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { PHASES } from '../../../runtime/events/phases.js';
import { POLICY_KEYS } from '../../../runtime/events/policy.js';
import { inProcess } from '../in-process.js';
import { workspaceFolder } from '../workspace-folder.js';

const shopWith = (call) => `import { Model } from './model.js';
export class Shop extends Model { open() { this.emit('open'); } pay() { ${call}; } }`;

function shop() {
  const folder = workspaceFolder({
    'jsconfig.json': { compilerOptions: { lib: ['es2020'], module: 'preserve' } },
    'model.js': `import { Callbacks, run } from 'chainscope';
export class Model {
  callbacks = new Callbacks();
  emit(event, data, hooks, policy) { return run(this, event, data, hooks, policy); }
}`,
    'shop.js': shopWith("this.emit('pay', {})"),
    'limit.js': `import { Shop } from './shop.js';
new Shop().callbacks.add('pay', 'pre', function limit() {});`,
  });
  return { ...inProcess(folder), folders: [folder.path] };
}

test("a wrapper's callers are offered keys and events, and told what a key means", () => {
  const { workspace, open } = shop();
  const offered = (call) =>
    workspace.completions(...open('shop.js', shopWith(call))).map(({ label }) => label);
  expect(offered("this.emit('pay', {}, { ¦ })")).toEqual(PHASES);
  expect(offered("this.emit('pay', {}, {}, { ¦ })")).toEqual(POLICY_KEYS);
  expect(offered("this.emit('pay', { ¦ })")).toEqual([]);
  expect(offered("this.emit('¦')")).toEqual(['open']);
  const hovered = open('shop.js', shopWith("this.emit('pay', {}, {}, { step¦Timeout: 1 })"));
  expect(workspace.hover(...hovered)?.markdown).toContain('Milliseconds for each attempt');
});

test('an event that a wrapper runs leads to its callbacks, and back', async () => {
  const { workspace, open, folders } = shop();
  const filesOf = (places) => places.map(({ file }) => basename(file));
  for (const asked of [
    open('shop.js', shopWith("this.emit('p¦ay', {})")),
    open(
      'limit.js',
      "import { Shop } from './shop.js';\nnew Shop().callbacks.add('p¦ay', 'pre', f);",
    ),
  ]) {
    const { runs, callbacks } = (await workspace.eventUses(...asked, folders))!;
    expect([filesOf(runs), filesOf(callbacks)]).toEqual([['shop.js'], ['limit.js']]);
  }
});

test('a run shows a callback that a file out of its reach adds', () => {
  const { workspace, open, folders } = shop();
  const hovered = open('shop.js', shopWith("this.em¦it('pay', {})"));
  expect(workspace.hover(...hovered, folders)?.markdown).toContain('pre:   limit  // limit.js');
});
