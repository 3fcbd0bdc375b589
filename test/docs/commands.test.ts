import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pages, read, root } from './pages.js';

/** A runner or an installer, its options, and the bare name, in a shell's or a program's spelling. */
const BY_NAME =
  /\b(npx|pnpx|bunx|(?:npm|pnpm|yarn|bun)\W+(?:exec|x|dlx|i|install|add))((?:[\s'",]+-[\w=-]+)*)[\s'",=]+chainscope(?![\w/-]|\.\w)/g;

/** The commands in a text that would download whichever package is called `chainscope`. */
const fetchingIn = (text) =>
  [...text.matchAll(BY_NAME)]
    .filter(
      ([, runner, options]) =>
        !/^(?:pnpm|yarn) exec$/.test(runner) && !/--no(?:-install)?(?![\w-])/.test(options),
    )
    .map(([command]) => command);

test.each([
  'npx chainscope check',
  'npx -y chainscope@latest',
  'npx --no-audit --package=chainscope x',
  'npm exec -- chainscope',
  'pnpm dlx chainscope',
  'npm install --save-dev chainscope',
  "cmd = { 'npx', 'chainscope', 'lsp' }",
])('%s would fetch', (command) => {
  expect(fetchingIn(command)).toHaveLength(1);
});

test('no page, walkthrough, example or message has npm fetch the package by its name', () => {
  const shipped = ['cli', 'client', 'examples', 'runtime', 'server', 'trace'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /^(?!.*node_modules).*\.(?:md|json|[cm]?[jt]sx?)$/.test(name))
      .map((name) => ({ path: `${folder}/${name}`, text: read(`${folder}/${name}`) })),
  );
  const found = [...pages, ...shipped].flatMap(({ path, text }) =>
    fetchingIn(text).map((command) => `${path}: ${command}`),
  );
  expect(found, 'Write `npx --no-install chainscope`').toEqual([]);
});
