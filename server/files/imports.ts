const QUOTED = /(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/[^\n]*\n)*['"`]([^'"`\r\n]+)['"`]/;

/** It only looks ahead, so that words in a string cannot hide the import that follows them. */
const IMPORT = new RegExp(String.raw`\b(?:from|import|require)(?=\s*(\()?${QUOTED.source})`, 'g');

/** What a text imports, told without parsing it. Types in comments count, and so does mere prose. */
export function* importsIn(text: string): Generator<{ specifier: string; isCall: boolean }> {
  for (const [, call, specifier] of text.matchAll(IMPORT)) yield { specifier, isCall: !!call };
}

/** Whether a text imports the library by its name. */
export const importsLibrary = (text: string): boolean =>
  [...importsIn(text)].some(({ specifier }) => /^chainscope(?:\/\w+)?$/.test(specifier));
