import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../paths.mjs';

const folder = join(root, 'client');

/** The extension's README. VS Code shows no picture from a file, so they are written into the text. */
export function storePage({ pictures }) {
  return readFileSync(join(folder, 'README.md'), 'utf8').replace(
    /^!\[(.*)\]\((.*)\)$/gm,
    (_, alt, path) =>
      pictures
        ? `![${alt}](data:image/png;base64,${readFileSync(join(folder, path), 'base64')})`
        : '',
  );
}
