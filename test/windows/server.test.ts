import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SMALL_TSCONFIG } from '../server/workspace-folder.js';
import { windowsProject } from './wine.js';

const project = windowsProject({
  'ask-server.cjs': readFileSync(join(import.meta.dirname, 'ask-server.cjs'), 'utf8'),
  'tsconfig.json': JSON.stringify(SMALL_TSCONFIG['tsconfig.json']),
  'src/hooks.ts': 'export const hooks = { befor() {} };',
  'src/Order.ts': `import { run } from 'chainscope';\r
import { hooks } from './hooks.js';\r
run(null, 'save', {}, hooks);`,
});

const encoded = (path) => path.split('\\').map(encodeURIComponent).join('/');

test.each([
  ['as VS Code spells a drive', `file:///${encoded(project.path.replace('C:', 'c:'))}`],
  ['in another letter case', `file:///${encodeURI(project.path.toUpperCase().replace('\\', '/'))}`],
  ['on a UNC path', `file:${encoded(project.uncPath)}`],
])('the server checks and fixes a folder %s, and answers in that spelling', (_, root) => {
  const { stdout, stderr } = project.run(['ask-server.cjs', root, `${root}/src/Order.ts`]);
  expect(stderr).toBe('');
  const { published, fixes, exitCode } = JSON.parse(stdout);
  const hooks = `${root}/src/hooks.ts`;
  expect(published).toMatchObject({
    uri: `${root}/src/Order.ts`,
    diagnostics: [{ code: 'unknown-hook-key', relatedInformation: [{ location: { uri: hooks } }] }],
  });
  expect(fixes[0].edit.changes).toMatchObject({ [hooks]: [{ newText: 'before' }] });
  expect(exitCode).toBe(0);
});
