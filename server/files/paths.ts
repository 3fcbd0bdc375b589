import { dirname, resolve, sep } from 'node:path';

/** An absolute path with forward slashes: the one spelling that the server and the compiler use. */
export const normalPath = (path: string): string => resolve(path).replaceAll(sep, '/');

/** The folders that hold `path`, nearest first. None ends in a slash, so the root may be `''`. */
export function* foldersAbove(path: string): Generator<string> {
  for (let inner = path, outer; (outer = dirname(inner)) !== inner; inner = outer) {
    yield outer.replace(/\/$/, '');
  }
}

/** The kinds of file that hold their code in `<script>` blocks. */
export const COMPONENT_EXTENSIONS = ['.vue', '.svelte'];

export const isComponent = (path: string): boolean =>
  COMPONENT_EXTENSIONS.some((extension) => path.endsWith(extension));

export const isSourceFile = (path: string): boolean =>
  /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path) || isComponent(path);

export const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

export const isInstalled = (path: string): boolean => path.includes('/node_modules/');
