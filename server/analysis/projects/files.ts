import ts from 'typescript';
import { foldersAbove, normalPath } from '../../files/paths.js';
import { Disk } from './disk.js';
import { PLUG_AND_PLAY_FILES, PlugAndPlay } from './plug-and-play.js';

const { useCaseSensitiveFileNames } = ts.sys;

/** The same for every spelling of a path that the file system takes as one. */
export const keyOf = (path: string): string =>
  useCaseSensitiveFileNames ? path : path.toLowerCase();

/** The files as the compiler must see them: the disk, with the editor's buffers laid over it. */
export class Files implements ts.ParseConfigHost {
  readonly useCaseSensitiveFileNames = useCaseSensitiveFileNames;
  readonly disk = new Disk();
  readonly #buffers = new Map<string, { file: string; text: string }>();
  #plugAndPlay = new PlugAndPlay();
  /** Whether each of Yarn's tables that was met could be read. */
  readonly #tables = new Map<string, boolean>();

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

  /** The real path of the package.json that a package has, as `file` would find it. */
  manifestOf(name: string, file: string): string | undefined {
    const found = this.nearest(`node_modules/${name}/package.json`, file);
    return found && normalPath(this.realpath(found));
  }

  /** If Yarn's Plug'n'Play installs the packages of a file, makes them visible, and says how that went. */
  linkPackagesFor(file: string): { table: string; isRead: boolean } | undefined {
    for (const folder of foldersAbove(file)) {
      const table = PLUG_AND_PLAY_FILES.map((name) => `${folder}/${name}`).find(this.fileExists);
      if (!table) continue;
      const isRead =
        this.#tables.get(table) ?? this.#plugAndPlay.add(folder, this.readFile(table) ?? '');
      this.#tables.set(table, isRead);
      return { table, isRead };
    }
    return undefined;
  }

  forgetLinks(): void {
    this.#plugAndPlay = new PlugAndPlay();
    this.#tables.clear();
  }

  // The compiler calls the rest, and not always as methods.

  readonly readFile = (file: string): string | undefined =>
    this.#buffers.get(keyOf(file))?.text ?? this.disk.read(this.#plugAndPlay.follow(file));

  readonly fileExists = (file: string): boolean =>
    this.disk.kindOf(this.#plugAndPlay.follow(file)) === 'file' || this.isOpen(file);

  readonly directoryExists = (folder: string): boolean =>
    this.disk.kindOf(this.#plugAndPlay.follow(folder)) === 'folder' ||
    this.#openUnder(folder).length > 0 ||
    this.#plugAndPlay.linksIn(folder).length > 0;

  readonly getDirectories = (folder: string): string[] => [
    ...this.disk.list(folder).directories,
    ...this.#plugAndPlay.linksIn(folder),
  ];

  readonly realpath = (path: string): string => {
    const followed = this.#plugAndPlay.follow(path);
    return ts.sys.realpath?.(followed) ?? followed;
  };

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
