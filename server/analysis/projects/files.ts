import ts from 'typescript';
import { foldersAbove } from '../../files/paths.js';
import { Disk } from './disk.js';

const { useCaseSensitiveFileNames } = ts.sys;

/** The same for every spelling of a path that the file system takes as one. */
export const keyOf = (path: string): string =>
  useCaseSensitiveFileNames ? path : path.toLowerCase();

/** The files as the compiler must see them: the disk, with the editor's buffers laid over it. */
export class Files implements ts.ParseConfigHost {
  readonly useCaseSensitiveFileNames = useCaseSensitiveFileNames;
  readonly disk = new Disk();
  readonly #buffers = new Map<string, { file: string; text: string }>();

  get open(): string[] {
    return [...this.#buffers.values()].map(({ file }) => file);
  }

  isOpen(file: string): boolean {
    return this.#buffers.has(keyOf(file));
  }

  /** With no text, the file is closed and the disk counts again. */
  setBuffer(file: string, text: string | undefined): void {
    if (text === undefined) this.#buffers.delete(keyOf(file));
    else this.#buffers.set(keyOf(file), { file, text });
  }

  /** The nearest file of this name in the folders that hold `file`. */
  nearest(name: string, file: string): string | undefined {
    return [...foldersAbove(file)].map((folder) => `${folder}/${name}`).find(this.fileExists);
  }

  // The compiler calls the rest, and not always as methods.

  readonly readFile = (file: string): string | undefined =>
    this.#buffers.get(keyOf(file))?.text ?? this.disk.read(file);

  readonly fileExists = (file: string): boolean =>
    this.disk.kindOf(file) === 'file' || this.isOpen(file);

  readonly directoryExists = (folder: string): boolean =>
    this.disk.kindOf(folder) === 'folder' || this.#openUnder(folder).length > 0;

  readonly getDirectories = (folder: string): string[] => this.disk.list(folder).directories;

  readonly realpath = (path: string): string => ts.sys.realpath?.(path) ?? path;

  readonly readDirectory: ts.ParseConfigHost['readDirectory'] = (root, ...rest) => {
    const [extensions, excludes, includes, depth] = rest;
    const entriesOf = (folder: string) => this.#entriesOf(folder);
    return ts.matchFiles(
      root,
      extensions,
      excludes,
      includes,
      useCaseSensitiveFileNames,
      root,
      depth,
      entriesOf,
      this.realpath,
    );
  };

  #entriesOf(folder: string): { files: string[]; directories: string[] } {
    const entries = this.disk.list(folder);
    for (const file of this.#openUnder(folder)) {
      const [name, ...deeper] = file.slice(folder.length).split('/').filter(Boolean);
      const names = deeper.length > 0 ? entries.directories : entries.files;
      if (!names.includes(name)) names.push(name);
    }
    return entries;
  }

  #openUnder(folder: string): string[] {
    const prefix = keyOf(folder.replace(/\/?$/, '/'));
    return this.open.filter((file) => keyOf(file).startsWith(prefix));
  }
}
