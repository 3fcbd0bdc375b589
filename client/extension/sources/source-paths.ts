import { fileURLToPath } from 'node:url';

/** The folders and the name in a path from any platform. */
export function segmentsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
}

/** A trace's `file` as a path. Stack traces of ES modules spell it as a URL. */
export function asPath(file: string): string {
  try {
    return file.startsWith('file:') ? fileURLToPath(file) : file;
  } catch {
    return file;
  }
}

function sharedEnding(a: string[], b: string[]) {
  let count = 0;
  while (count < a.length && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count;
}

/**
 * The files of this workspace that another machine's `file` may be: those that share its longest
 * ending. Among equals, one that lies under a root as `file` lay under `cwd` wins.
 */
export function closestFiles(
  file: string,
  cwd: string | undefined,
  candidates: string[],
  roots: string[],
): string[] {
  const wanted = segmentsOf(file);
  const base = segmentsOf(cwd ?? '');
  const relative = base.every((name, i) => wanted[i] === name) ? wanted.slice(base.length) : wanted;
  const likeFile = new Set(roots.map((root) => [...segmentsOf(root), ...relative].join('/')));
  // A dependency's index.js is not the project's, however alike their names.
  const packageDepth = wanted.length - wanted.lastIndexOf('node_modules');
  const least = wanted.includes('node_modules') ? packageDepth : 1;

  const scored = candidates.map((path) => {
    const segments = segmentsOf(path);
    const score = sharedEnding(wanted, segments) + (likeFile.has(segments.join('/')) ? 0.5 : 0);
    return { path, score };
  });
  const best = scored.reduce((most, { score }) => Math.max(most, score), least);
  return scored.filter(({ score }) => score === best).map(({ path }) => path);
}
