import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { URI } from 'vscode-uri';
import { isSourceFile, normalPath } from '../files/paths.js';

const EXTENSIONS: Readonly<Record<string, string | undefined>> = {
  typescript: '.ts',
  typescriptreact: '.tsx',
  javascript: '.js',
  javascriptreact: '.jsx',
  vue: '.vue',
  svelte: '.svelte',
};

/** The compiler follows links when it resolves a package, so a folder must go by its real path. */
function realFolder(path: string): string {
  try {
    return normalPath(realpathSync.native(path)).replace(/\/$/, '');
  } catch {
    return normalPath(path);
  }
}

const isInside = (folder: string, file: string): boolean => file.startsWith(`${folder}/`);

/** Translates between the client's URIs and our paths. Replies keep the client's own spelling. */
export class Uris {
  /** Innermost first. */
  #folders: { uri: string; spelled: string; real: string }[] = [];
  readonly #openUris = new Map<string, string>();

  get folders(): string[] {
    return this.#folders.map(({ real }) => real);
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    const onDisk = added.filter((uri) => URI.parse(uri).scheme === 'file');
    this.#folders = [
      ...this.#folders.filter(({ uri }) => !removed.includes(uri)),
      ...onDisk.map((uri) => {
        const spelled = normalPath(URI.parse(uri).fsPath);
        return { uri, spelled, real: realFolder(spelled) };
      }),
    ].sort((one, other) => other.real.length - one.real.length);
  }

  folderOf(file: string): string | undefined {
    return this.folders.find((folder) => isInside(folder, file));
  }

  /** Gives an opened document its path. One that is not ours to read, such as `git:`, has none. */
  open(uri: string, languageId: string): string | undefined {
    const path = this.#pathOf(URI.parse(uri));
    const extension = path && isSourceFile(path) ? '' : EXTENSIONS[languageId];
    if (path === undefined || extension === undefined) return undefined;
    this.#openUris.set(path + extension, uri);
    return path + extension;
  }

  close(file: string): void {
    this.#openUris.delete(file);
  }

  uriOf(file: string): string {
    const open = this.#openUris.get(file);
    if (open) return open;
    const folder = this.#folders.find(({ real }) => isInside(real, file));
    if (!folder) return URI.file(file).toString();
    const rest = file.slice(folder.real.length).split('/').map(encodeURIComponent).join('/');
    return folder.uri.replace(/\/$/, '') + rest;
  }

  #pathOf({ scheme, path, fsPath }: URI): string | undefined {
    if (scheme === 'untitled' && !path.startsWith('/')) {
      // It has no place yet. At the top of the workspace, it can import what is installed there.
      const home = this.folders.at(-1);
      return home === undefined ? undefined : `${home}/${encodeURIComponent(path)}`;
    }
    if (scheme !== 'file' && scheme !== 'untitled') return undefined;
    const spelled = normalPath(fsPath);
    const folder = this.#folders.find((each) => isInside(each.spelled, spelled));
    return folder
      ? folder.real + spelled.slice(folder.spelled.length)
      : `${realFolder(dirname(spelled))}/${basename(spelled)}`;
  }
}
