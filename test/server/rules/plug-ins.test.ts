import { expect, test } from 'vitest';
import { goOn, inProcess } from '../in-process.js';
import { SMALL_TSCONFIG, workspaceFolder } from '../workspace-folder.js';

const SHOP = `import { Callbacks, run } from 'chainscope';
export class Shop {
  callbacks = new Callbacks();
  pay() { return run(this, 'pay', { net: 1 }, (data) => { data.user.id.trim(); }); }
  refund() { return run(this, 'refund', { net: 1 }, (data) => { data.reason.trim(); }); }
}
new Shop().callbacks.add('audit', 'post', () => {});`;

test('files that are not imported count, in the editor as in a check of one file or of all', () => {
  const folder = workspaceFolder({
    ...SMALL_TSCONFIG,
    'package.json': {},
    'shop.js': SHOP,
    'sign-in.js': `export const signIn = (shop) =>
  shop.callbacks.add('pay', 'pre', (data) => { data.user = { id: 'a' }; });`,
    'audit.js': `import { run } from 'chainscope';
import { Shop } from './shop.js';
run(new Shop(), 'audit', {});`,
  });
  const { workspace, pathOf, open } = inProcess(folder);
  const messagesOf = ({ findings }) => findings.map(({ message }) => message);
  const checked = (...names) =>
    [...workspace.checkEach(goOn, names.map(pathOf))].flatMap(messagesOf);
  const onlyFault = [expect.stringContaining('reads `reason`')];

  expect(checked('shop.js', 'sign-in.js', 'audit.js')).toEqual(onlyFault);
  expect(checked('shop.js')).toEqual(onlyFault);
  open('shop.js', SHOP);
  expect(messagesOf(workspace.check(goOn, pathOf('shop.js')))).toEqual(onlyFault);
});
