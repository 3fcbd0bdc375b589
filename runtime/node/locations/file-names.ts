import { builtin } from '../platform/builtins.js';

const LIBRARY_FILE =
  /[\\/]dist[\\/]runtime[\\/]node[\\/](?:index|links|tracing|otel|register|frameworks)\.c?js(?:\?.*)?$/;

/** How the inspector writes a Windows share's path. It is no valid URL of that file. */
const SHARE_URL = /^file:\/{4,}/;

/** Whether a file is one of Chainscope's own builds. */
export const isLibrary = (file: string): boolean => LIBRARY_FILE.test(file);

/** Whether a file is neither a package's nor Chainscope's. */
export const isUsers = (file: string): boolean =>
  !/[\\/]node_modules[\\/]/.test(file) && !isLibrary(file);

const URLS_REMEMBERED = 1000;
const paths = new Map<string, string>();

/** A script's name as a path, if it is a file. */
export function toPath(name: string): string {
  if (!name.startsWith('file://')) return name;
  if (paths.size === URLS_REMEMBERED) paths.clear();
  if (!paths.has(name)) paths.set(name, pathOfUrl(name));
  return paths.get(name)!;
}

function pathOfUrl(name: string): string {
  try {
    if (builtin('node:path').sep === '\\' && SHARE_URL.test(name)) {
      return decodeURIComponent(name.replace(SHARE_URL, '//')).replaceAll('/', '\\');
    }
    return builtin('node:url').fileURLToPath(name);
  } catch {
    return name;
  }
}

/** Takes `%20` and the like to their characters, and leaves any other `%`. */
export const unescapeName = (name: string): string =>
  name.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
