import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '../..');

export const read = (path) => readFileSync(join(root, path), 'utf8');

const manual = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));

export const pages = ['README.md', ...manual.map((name) => `docs/${name}`)].map((path) => ({
  path,
  text: read(path),
}));
