import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from '../../scripts/paths.mjs';

/** Source with one mistake, `befor`, on its second line. */
export const BAD_KEY = `import { run } from 'chainscope';\nrun(null, 'save', {}, { befor() {} });\n`;

/** A tsconfig without the DOM's types, whose parsing is most of a small project's time. */
export const SMALL_TSCONFIG = {
  'tsconfig.json': { compilerOptions: { allowJs: true, lib: ['es2022'] } },
};

/** A folder outside the checkout that goes when the test ends. Objects are written as JSON. */
export function workspaceFolder(files = {}, { installed = true, atEnd = onTestFinished } = {}) {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'chainscope-')));
  atEnd(() => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));

  function pathFor(name) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    return join(path, name);
  }

  const folder = {
    path,
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
        writeFileSync(pathFor(name), isRaw ? content : JSON.stringify(content, null, 2));
      }
    },
    /** Installs the library's built types, as npm would. */
    install(at = 'node_modules/chainscope') {
      for (const part of ['dist/runtime/types', 'package.json']) {
        cpSync(join(root, part), pathFor(join(at, part)), { recursive: true });
      }
    },
    link: (name, target) => symlinkSync(join(path, target), pathFor(name), 'junction'),
  };
  if (installed) folder.install();
  folder.write(files);
  return folder;
}
