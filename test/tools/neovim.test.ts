import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/paths.mjs';
import { BAD_KEY, SMALL_TSCONFIG, workspaceFolder } from '../server/workspace-folder.js';

const hasNeovim = spawnSync('nvim', ['--version']).status === 0;

/** Waits for the squiggle, applies the first quick fix, hovers on the mended key, and saves. */
const USE = `
local function squiggles(count) assert(vim.wait(40000, function() return #vim.diagnostic.get(0) == count end)) end
vim.ui.select = function(actions, _, choose) choose(actions[1]) end
squiggles(1)
local found = vim.diagnostic.get(0)[1]
vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
vim.lsp.buf.code_action()
squiggles(0)
local _, hover = next(vim.lsp.buf_request_sync(0, 'textDocument/hover', vim.lsp.util.make_position_params(), 10000))
vim.cmd('silent write')
io.write(found.code, ' ', hover.result.contents.value)
`;

test.skipIf(!hasNeovim)('Neovim, set up as the docs say, shows a mistake and fixes it', () => {
  const [, setUp] = /```lua\n([^]*?)```/.exec(
    readFileSync(join(root, 'docs/language-server.md'), 'utf8'),
  );
  const text = BAD_KEY.replace('save', '🛒');
  const files = {
    ...SMALL_TSCONFIG,
    'init.lua': setUp,
    'use.lua': USE,
    'my shop/src/a.ts': text,
    'my shop/package.json': {},
    'my shop/node_modules/.bin/.keep': '',
  };
  const { path } = workspaceFolder(files, { installed: false });
  symlinkSync(root, join(path, 'my shop/node_modules/chainscope'));
  symlinkSync(
    '../chainscope/dist/cli/chainscope.cjs',
    join(path, 'my shop/node_modules/.bin/chainscope'),
  );

  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    'init.lua',
    'my shop/src/a.ts',
    '+luafile use.lua',
    '+quitall!',
  ];
  const { stdout, stderr } = spawnSync('nvim', args, { cwd: path, encoding: 'utf8' });
  expect({ stdout, stderr }).toEqual({
    stdout: expect.stringMatching(/^unknown-hook-key \*\*`before`\*\*/),
    stderr: '',
  });
  expect(readFileSync(join(path, 'my shop/src/a.ts'), 'utf8')).toBe(
    text.replace('befor', 'before'),
  );
});
