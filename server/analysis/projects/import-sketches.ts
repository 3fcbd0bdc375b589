import { importsIn, importsLibrary } from '../../files/imports.js';
import { isDeclarationFile, isInstalled } from '../../files/paths.js';
import { keyOf, type Files } from './files.js';

const REFERENCE = /^\/\/\/\s*<reference\s.*/gm;

/** All that a file's text says of its way to the library. */
interface ImportSketch {
  /** Source that imports whatever the file may import, and does nothing else. */
  source: string;
  importsLibrary: boolean;
  /** As a comment that silences a rule does, which is itself checked. */
  namesLibrary: boolean;
}

function sourceFor(text: string): string {
  const lines = new Set(text.includes('<reference') ? text.match(REFERENCE) : []);
  for (const { specifier, isCall } of importsIn(text)) {
    const quoted = JSON.stringify(specifier);
    lines.add(`import ${quoted};`);
    // A package may give another file to `import()` or to `require()`.
    if (isCall) lines.add(`import(${quoted});`).add(`import _ = require(${quoted});`);
  }
  return [...lines].join('\n');
}

/** Sketches of files, made without parsing them, and kept until they change. */
export class ImportSketches {
  readonly #files: Files;
  readonly #sketches = new Map<string, ImportSketch>();

  constructor(files: Files) {
    this.#files = files;
  }

  of(file: string): ImportSketch {
    let sketch = this.#sketches.get(keyOf(file));
    if (!sketch) {
      const text = file.endsWith('.json') ? '' : (this.#files.readFile(file) ?? '');
      const namesLibrary = text.includes('chainscope');
      sketch = {
        // A package's declarations can run to thousands of files. Its manifest says enough.
        source: isInstalled(file) && isDeclarationFile(file) ? '' : sourceFor(text),
        importsLibrary: namesLibrary && importsLibrary(text),
        namesLibrary,
      };
      this.#sketches.set(keyOf(file), sketch);
    }
    return sketch;
  }

  forget(file: string): void {
    this.#sketches.delete(keyOf(file));
  }
}
