// The compiler sees a Vue or Svelte file with its markup blanked, so every offset stays the file's own.
import { Parser } from 'htmlparser2';
import ts from 'typescript';
import { Lines } from '../../files/lines.js';
import type { ConfigProblem } from '../../settings/config-problem.js';

/** Scripts in two of these are parsed as the later one. */
const LANGUAGES = new Map([
  ['js', ts.ScriptKind.JS],
  ['javascript', ts.ScriptKind.JS],
  ['jsx', ts.ScriptKind.JSX],
  ['ts', ts.ScriptKind.TS],
  ['typescript', ts.ScriptKind.TS],
  ['tsx', ts.ScriptKind.TSX],
]);

/** The `type` of a script that is code, and not data such as `application/ld+json`. */
const CODE_TYPE = /^(?:module|(?:text|application)\/(?:java|type)script)?$/;

interface Script {
  start: number;
  end: number;
  language: string;
}

const components = new WeakMap<ts.SourceFile, { text: string; scripts: Script[] }>();

const blanked = (text: string): string =>
  text.replace(/[^\r\n]+/g, (run) => ' '.repeat(run.length));

/** A component's own scripts. One inside its markup belongs to the page. */
function scriptsIn(text: string): Script[] {
  const scripts: Script[] = [];
  let depth = 0;
  let open: Omit<Script, 'end'> | undefined;
  const parser = new Parser(
    {
      onopentag(name, { lang, type = '' }) {
        // Svelte's markup need not balance as HTML, so a script at the margin always counts.
        const isOwn = depth++ === 0 || text[parser.startIndex - 1] === '\n';
        if (name !== 'script' || !isOwn || !CODE_TYPE.test(type)) return;
        const language = lang || (type.endsWith('typescript') ? 'ts' : 'js');
        open = { start: parser.endIndex + 1, language };
      },
      onclosetag(_name, isImplied) {
        depth--;
        // The close of `<script />` is implied too, but lies before any code.
        const isCutOff = isImplied && parser.startIndex >= (open?.start ?? 0);
        const end = isCutOff ? text.length : parser.startIndex;
        if (open && end > open.start) scripts.push({ ...open, end });
        open = undefined;
      },
    },
    { recognizeSelfClosing: true, decodeEntities: false },
  );
  // A `<` in one of the markup's expressions opens no tag.
  parser.end(text.replace(/\{[^{}]*\}/g, (run) => (run.includes('</script') ? run : blanked(run))));
  return scripts;
}

/** Parses the scripts of a component as one module. */
export function parseComponent(file: string, text: string, how: ts.CreateSourceFileOptions) {
  const scripts = scriptsIn(text);
  const known = scripts.filter(({ language }) => LANGUAGES.has(language));
  let code = '';
  for (const { start, end } of known) {
    code += blanked(text.slice(code.length, start)) + text.slice(start, end);
    // In the place of the closing tag, it keeps the next script from going on with this statement.
    if (end !== known.at(-1)?.end) code += ';';
  }
  code += blanked(text.slice(code.length));
  const [, kind = ts.ScriptKind.JS] =
    [...LANGUAGES].findLast(([name]) => known.some(({ language }) => language === name)) ?? [];
  const setExternalModuleIndicator = (tree: ts.SourceFile) => {
    tree.externalModuleIndicator = true;
  };
  const tree = ts.createSourceFile(file, code, { ...how, setExternalModuleIndicator }, false, kind);
  components.set(tree, { text, scripts });
  return tree;
}

/** A file's text as its author wrote it, markup included. */
export const writtenTextOf = (tree: ts.SourceFile): string =>
  components.get(tree)?.text ?? tree.text;

/** Whether a stretch of a file holds no markup. */
export const isCode = (tree: ts.SourceFile, start: number, end: number): boolean =>
  components.get(tree)?.scripts.some((each) => each.start <= start && end <= each.end) ?? true;

/** A script that the compiler cannot read must not look clean. */
export function foreignScriptIn(tree: ts.SourceFile): ConfigProblem | undefined {
  const script = components.get(tree)?.scripts.find(({ language }) => !LANGUAGES.has(language));
  return (
    script && {
      kind: 'unreadable',
      file: tree.fileName,
      line: new Lines(tree.text).positionAt(script.start).line + 1,
      message: `This script is in '${script.language}', so its chains are not checked.`,
    }
  );
}
